"""A real Prometheus checks the rules, and scrapes the service."""

import re
import shutil
import subprocess

import httpx
import pytest
import yaml

from tests.support import ROOT, answers, free_port, running, running_server, wait_until

ALERTS = ROOT / "deploy/alerts.yml"
RULES = {rule["alert"]: rule for rule in yaml.safe_load(ALERTS.read_text())["groups"][0]["rules"]}
BUCKET = 'silcalc_request_duration_seconds_bucket{{route="/v1/fault-tree",le="{}"}}'
# For each alert: series a minute apart that set it off at 20 minutes, and series that do not.
SERIES = {
    "SilcalcDown": ['up{job="silcalc"}', "1 0x20", "1x17 0 1 1"],
    "SilcalcInternalError": ['silcalc_requests_total{status="500"}', "_x15 1x5", "1x20"],
    "SilcalcOverloaded": ['silcalc_requests_total{status="503"}', "0+9x20", "0+1x20"],
    "SilcalcWorkerDied": ['silcalc_workers_lost_total{cause="died"}', "0x10 1x10", "0 1x20"],
    "SilcalcSlow": [BUCKET.format("10.0"), "0+3x20", "0+6x20"],
    "SilcalcStarved": ['scrape_duration_seconds{job="silcalc"}', "2x20", "0.01x17 3 0.01 0.01"],
    "SilcalcWorkStopped": ['silcalc_workers_lost_total{cause="memory"}', "0x10 1x10", "0 1x20"],
    "SilcalcKeysRefused": ['silcalc_requests_total{status="401"}', "0+9x20", "0+1x20"],
}


def promtool(*arguments):
    done = subprocess.run(["promtool", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("alert", RULES)
def test_each_alert_fires_when_it_should_and_only_then(tmp_path, alert):
    series, *values = SERIES[alert]
    steady = [{"series": BUCKET.format(le), "values": "0+6x20"} for le in ("30.0", "+Inf")]
    quick = BUCKET.replace("fault-tree", "pfd").format
    steady += [{"series": quick(le), "values": "0+6000x20"} for le in ("10.0", "30.0", "+Inf")]
    query = f'count(ALERTS{{alertname="{alert}",alertstate="firing"}})'
    tests = [
        {
            "input_series": [{"series": series, "values": own}, *steady],
            "promql_expr_test": [{"expr": query, "eval_time": "20m", "exp_samples": firing}],
        }
        for own, firing in zip(values, ([{"value": 1}], []), strict=True)
    ]
    tests = [test | {"interval": "1m"} for test in tests]
    (tmp_path / "t.yml").write_text(yaml.dump({"rule_files": [str(ALERTS)], "tests": tests}))
    promtool("test", "rules", tmp_path / "t.yml")


def test_prometheus_scrapes_every_metric_that_the_rules_use(tmp_path):
    promtool("check", "config", ROOT / "deploy/prometheus.yml")
    shutil.copy(ALERTS, tmp_path)
    address = f"127.0.0.1:{free_port()}"

    def ask(path, **query):
        return httpx.get(f"http://{address}/api/v1/{path}", params=query).json()["data"]

    def alerts():
        return {alert["labels"]["alertname"] for alert in ask("alerts")["alerts"]}

    with running_server(tmp_path, api_keys="k" * 16) as server:
        config = (ROOT / "deploy/prometheus.yml").read_text().replace("15s", "1s")
        config = config.replace("silcalc:8000", server.url.removeprefix("http://"))
        (tmp_path / "prometheus.yml").write_text(config)
        command = ["prometheus", "--config.file=prometheus.yml", "--storage.tsdb.path=data"]
        with running([*command, f"--web.listen-address={address}"], tmp_path / "prometheus.log"):
            wait_until(lambda: answers(f"http://{address}/-/ready"))
            used = set(re.findall(r"silcalc_\w+", ALERTS.read_text()))
            wait_until(lambda: used <= set(ask("label/__name__/values")))
            rules = lambda: ask("rules")["groups"][0]["rules"]  # noqa: E731
            wait_until(lambda: [rule["health"] for rule in rules()] == ["ok"] * len(RULES))
            wait_until(lambda: not alerts())
            server.process.terminate()
            assert wait_until(alerts) == {"SilcalcDown"}
