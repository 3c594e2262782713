"""The command `silcalc`. Each command imports what it needs itself, so that all start quickly."""

import io
import sys
import traceback

import click

from silcalc import __version__
from silcalc.cli.common import INTERRUPTED, OUR_FAULT
from silcalc.cli.compare import compare
from silcalc.cli.convert import convert
from silcalc.cli.library import library
from silcalc.cli.machine import machine
from silcalc.cli.mapping.command import map_register
from silcalc.cli.plant import advise, plan, review
from silcalc.cli.registers import template, verify
from silcalc.cli.service import selftest, serve
from silcalc.cli.trees import event_tree, fault_tree


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> object:
        """Ctrl-C or a crash would exit with 1, which says that a target is missed."""
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            sys.exit(INTERRUPTED)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception:
            traceback.print_exc()
            sys.exit(OUR_FAULT)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "show_default": True},
    commands=[
        serve,
        verify,
        map_register,
        compare,
        template,
        convert,
        review,
        plan,
        advise,
        machine,
        library,
        fault_tree,
        event_tree,
        selftest,
    ],
)
@click.version_option(__version__, prog_name="silcalc")
def main() -> None:
    """Functional-safety calculations that show their working."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A console may lack a name's letters.
