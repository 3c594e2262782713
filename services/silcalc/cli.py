"""The command `silcalc`."""

import click

from silcalc import __version__


@click.group(context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(__version__, prog_name="silcalc")
def main() -> None:
    """Functional-safety calculations that show their working."""


@main.command()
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
