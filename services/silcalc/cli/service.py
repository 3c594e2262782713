"""The commands `serve` and `selftest`."""

import sys
from contextlib import nullcontext

import click

from silcalc.cli.common import MISSED, WRONG_INPUT


@click.command()
@click.option("--host", default="127.0.0.1", help="Address to listen on.")
@click.option("--port", default=8000, type=click.IntRange(1, 65535), help="Port to listen on.")
def serve(host: str, port: int) -> None:
    """Run the REST service."""
    from silcalc.api import server
    from silcalc.api.settings import SettingsError

    try:
        server.serve(host, port)
    except SettingsError as error:
        raise click.UsageError(str(error)) from None


@click.command()
@click.option("--url", help="Test the service at this address, not the installed engine.")
@click.option("--api-key", envvar="SILCALC_CLIENT_KEY", show_envvar=True, help="Its API key.")
def selftest(url: str | None, api_key: str | None) -> None:
    """Compare the engine's results with values printed in its sources, and some derived from them.

    Exits with 0 when every value passes, 1 when one fails, and 2 when there is no service to test.
    """
    from silcalc.selftest import run

    tested = nullcontext(run.installed_engine) if url is None else run.engine_at(url, api_key)
    try:
        with tested as engine:
            outcomes = run.run_cases(engine)
    except run.NoEngineError as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(WRONG_INPUT)
    click.echo(run.outcomes_text(outcomes))
    sys.exit(0 if all(outcome.passed for outcome in outcomes) else MISSED)
