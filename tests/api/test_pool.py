"""Heavy work: the deadline, overload, dead workers and shutdown."""

import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pytest

from silcalc.api.examples import OVERFILL_SIF, PFD
from tests.calc.slow import slow_advice
from tests.calc.trees.trees import hard_tree
from tests.support import children, free_port, running, running_server, wait_until

pytestmark = pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="reads Linux's /proc")
HEAVY = PFD | {"method": "time_dependent"}


def post(server, body=HEAVY):
    return httpx.post(f"{server.url}/v1/pfd", json=body, timeout=30)


def stall(server, threads):
    """Pause the one worker, and start a request that waits on it."""
    assert post(server).status_code == 200
    (worker,) = server.workers()
    os.kill(worker, signal.SIGSTOP)
    pending = threads.submit(post, server)
    wait_until(lambda: server.metric("silcalc_heavy_jobs") == 1)
    return worker, pending


def gone(pid):
    stat = Path(f"/proc/{pid}/stat")
    return not stat.exists() or stat.read_text().split()[2] == "Z"


def test_a_late_worker_is_ended_and_replaced(tmp_path):
    with (
        running_server(tmp_path, workers=1, deadline_s=4) as server,
        ThreadPoolExecutor() as threads,
    ):
        worker, pending = stall(server, threads)
        assert post(server, PFD).status_code == 200
        late = pending.result()
        assert late.status_code == 413 and "deadline" in late.json()["detail"]
        assert gone(worker)
        assert post(server).status_code == 200


def test_overload_and_a_dead_worker_each_cost_one_clear_error(tmp_path):
    limits = {"workers": 1, "max_queue": 1, "queue_timeout_s": 1, "short_workers": 0}
    with running_server(tmp_path, **limits) as server, ThreadPoolExecutor() as threads:
        worker, pending = stall(server, threads)
        turned_away = list(threads.map(post, [server] * 2))
        assert [(r.status_code, r.headers["retry-after"]) for r in turned_away] == [(503, "1")] * 2
        assert len({reply.json()["detail"] for reply in turned_away}) == 2
        os.kill(worker, signal.SIGKILL)
        assert pending.result().status_code == 503 and "died" in pending.result().json()["detail"]
        # The replacement may take longer to start than this queue waits.
        wait_until(lambda: httpx.post(f"{server.url}/v1/sif", json=OVERFILL_SIF).is_success)
        assert server.metric('silcalc_workers_lost_total{cause="died"}') == 1


@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_sigterm_finishes_the_request_in_hand_and_leaves_no_worker(tmp_path, send):
    with running_server(tmp_path, workers=1) as server, ThreadPoolExecutor() as threads:
        worker, pending = stall(server, threads)
        send(server.process.pid, signal.SIGTERM)
        wait_until(lambda: "Stopping" in server.log.read_text())
        os.kill(worker, signal.SIGCONT)
        assert pending.result().status_code == 200
        assert server.process.wait(20) == 0
        assert gone(worker)


def test_a_tree_past_the_node_cap_costs_its_worker(tmp_path):
    with running_server(tmp_path, workers=1, max_nodes=1000) as server:
        (worker,) = server.workers()
        refused = httpx.post(f"{server.url}/v1/fault-tree", json=hard_tree(12), timeout=30)
        assert refused.status_code == 413 and "1,000 nodes" in refused.json()["detail"]
        assert gone(worker) and server.metric('silcalc_workers_lost_total{cause="spent"}') == 1
        assert post(server).status_code == 200


def test_killing_the_parent_leaves_no_process(tmp_path):
    with running_server(tmp_path) as server:
        left = [*children(server.process.pid), *server.workers(), *server.workers("short")]
        server.process.kill()
        assert len(left) >= 2 and wait_until(lambda: all(map(gone, left)))


def test_work_stops_when_its_caller_has_gone(tmp_path):
    with running_server(tmp_path, workers=1) as server:
        assert post(server).status_code == 200
        (worker,) = server.workers()
        os.kill(worker, signal.SIGSTOP)
        with pytest.raises(httpx.ReadTimeout):
            httpx.post(f"{server.url}/v1/pfd", json=HEAVY, timeout=0.5)
        wait_until(lambda: gone(worker), seconds=20)
        assert post(server).status_code == 200
        assert server.metric('silcalc_workers_lost_total{cause="abandoned"}') == 1
        assert server.metric("silcalc_heavy_jobs") == 0
        assert 499 in [line.get("status") for line in server.log_lines()]


def test_a_worker_that_outgrows_its_memory_costs_one_clear_error(tmp_path):
    with running_server(tmp_path, workers=1, worker_memory_bytes=300 * 2**20) as server:
        refused = httpx.post(f"{server.url}/v1/fault-tree", json=hard_tree(40), timeout=60)
        assert refused.status_code == 413 and "314,572,800 bytes" in refused.json()["detail"]
        assert server.metric('silcalc_workers_lost_total{cause="memory"}') == 1
        assert post(server).status_code == 200


def test_the_metrics_count_the_workers_living_and_ended(tmp_path):
    with running_server(tmp_path, workers=1) as server:
        assert post(server).status_code == 200
        assert server.metric("silcalc_workers_resident_memory_bytes") > 2**24
        assert (seconds := server.metric("silcalc_workers_cpu_seconds_total")) > 0
        os.kill(server.workers()[0], signal.SIGKILL)
        wait_until(lambda: server.metric('silcalc_workers_lost_total{cause="died"}') == 1)
        assert post(server).status_code == 200
        assert server.metric("silcalc_workers_cpu_seconds_total") > seconds


def test_a_short_job_passes_the_slow_ones(tmp_path):
    with (
        running_server(tmp_path, workers=1, max_queue=0) as server,
        ThreadPoolExecutor() as threads,
    ):
        worker, pending = stall(server, threads)
        slow = httpx.post(f"{server.url}/v1/sif/advice", json=slow_advice(), timeout=30)
        short = post(server)
        os.kill(worker, signal.SIGCONT)
        assert (slow.status_code, short.status_code) == (503, 200)
        assert short.content == pending.result().content


def test_a_job_that_overruns_as_a_short_one_waits_its_turn(tmp_path):
    with running_server(tmp_path, workers=1) as server, ThreadPoolExecutor() as threads:
        worker, pending = stall(server, threads)
        os.kill(*server.workers("short"), signal.SIGSTOP)
        second = threads.submit(post, server)
        wait_until(lambda: server.metric('silcalc_workers_lost_total{cause="overran"}') == 1)
        os.kill(worker, signal.SIGCONT)
        assert second.result().content == pending.result().content


def test_a_lost_worker_is_replaced_before_the_next_request(tmp_path):
    with running_server(tmp_path, workers=1) as server:
        (worker,) = server.workers()
        os.kill(worker, signal.SIGKILL)
        assert wait_until(lambda: set(server.workers()) - {worker})


@pytest.mark.parametrize("is_loaded", [False, True])
def test_sigterm_during_the_start_is_not_lost(tmp_path, is_loaded):
    command = [sys.executable, "-m", "silcalc", "serve", "--port", str(free_port())]
    with running(command, tmp_path / "log") as process:
        (child,) = wait_until(lambda: children(process.pid))
        if is_loaded:
            wait_until(lambda: children(child))
        process.terminate()
        assert process.wait(30) == 0
