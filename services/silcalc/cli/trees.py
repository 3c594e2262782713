"""The commands `fault-tree` and `event-tree`."""

import os
from pathlib import Path
from typing import Unpack

import click

from silcalc.cli.common import (
    EXISTING,
    NEW,
    has_a_title_block,
    to_json,
    writing,
)
from silcalc.cli.interrupt import interruptible
from silcalc.formats.options import TitleOptions
from silcalc.runtime import HEAVY_ENVIRONMENT, collector_paused, countdown


class EventTreeFlags(TitleOptions):
    """How event trees are solved and reported on."""

    mission_time_h: float | None
    include_cut_sets: bool | None
    max_cut_sets: int | None


class FaultTreeFlags(TitleOptions):
    """How a fault tree is solved and reported on."""

    top: str | None
    mission_time_h: float | None
    max_cut_sets: int | None
    no_average: bool
    no_cut_sets: bool
    no_importance: bool
    allow_bounds: bool | None
    samples: int | None
    seed: int | None


_has_a_node_cap = click.option(
    "--max-nodes", type=click.IntRange(1000, 2**31), envvar="SILCALC_MAX_NODES",
    help="The limit on a decision diagram's nodes, if not the service's default.",
)  # fmt: skip
_has_outputs = click.option(
    "-o", "--output", "outputs", type=NEW, multiple=True,
    help="Also write the whole result to this .json file, or draw it in this .html file.",
)  # fmt: skip


@click.command()
@click.argument("files", type=EXISTING, nargs=-1, required=True, metavar="FILE...")
@click.option("--top", help="The top gate, where the model has several.")
@click.option("--mission-time-h", "--mission-time", type=float, help="The mission time in hours.")
@click.option("--max-cut-sets", type=int, help="How many cut sets to list: 10, or 100 in JSON.")
@click.option("--no-average", is_flag=True, help="Leave out the average over the mission.")
@click.option("--no-cut-sets", is_flag=True, help="Leave out the minimal cut sets.")
@click.option("--no-importance", is_flag=True, help="Leave out the importance measures.")
@click.option(
    "--allow-bounds",
    is_flag=True,
    default=None,
    help="Give bounds for a tree that is too large to solve exactly.",
)
@click.option("--seconds", type=float, default=40.0, help="How long bounds may be narrowed.")
@click.option(
    "--samples", type=int, help="How many samples to draw from an Open-PSA model's distributions."
)
@click.option("--seed", type=int, help="Seed of the random samples.")
@_has_a_node_cap
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@_has_outputs
@click.option("--depth", type=click.IntRange(1, 100), help="How many levels to draw. Default 3.")
@click.option("--explain", is_flag=True, help="Put the working into the JSON and the page.")
@has_a_title_block
def fault_tree(
    files: tuple[Path, ...],
    max_nodes: int | None,
    as_json: bool,
    outputs: tuple[Path, ...],
    depth: int | None,
    explain: bool,
    seconds: float,
    **flags: Unpack[FaultTreeFlags],
) -> None:
    """Solve a fault tree or block diagram in JSON or Open-PSA, with no server.

    Several files are one model. Exits with 2 when the input is wrong or exceeds a limit.
    """
    os.environ.update(HEAVY_ENVIRONMENT)  # Before numpy loads.
    from silcalc.calc.trees.analysis import TopEvent, TreeResult
    from silcalc.calc.trees.bdd.build import MAX_NODES
    from silcalc.formats.report.title import TitleBlock
    from silcalc.formats.trees.files import solve_files
    from silcalc.formats.trees.text import tree_text

    if explain and not (as_json or outputs):
        raise click.UsageError("--explain needs --json or --output.")
    block, cap = TitleBlock.taken_from(flags), max_nodes or MAX_NODES
    given = dict(flags)
    parts = ("average", "cut_sets", "importance")
    options: dict[str, object] = {f"include_{p}": False for p in parts if given.pop(f"no_{p}")}
    options |= {name: value for name, value in given.items() if value is not None}
    model: TopEvent
    result: TreeResult

    def page() -> bytes:
        from silcalc.formats.trees.fault_tree_page import DEPTH, fault_tree_page

        return fault_tree_page(model, result, depth or DEPTH, cap, block)

    writers = {".html": page, ".json": lambda: to_json(result)}
    with writing(outputs, writers, *files), collector_paused(), interruptible():
        bodies = {str(file): block.read(file) for file in files}
        model, result = solve_files(bodies, options, explain, cap, countdown(seconds))
    if result.cut_sets and not as_json and "max_cut_sets" not in options:
        del result.cut_sets[10:]
    click.echo(to_json(result) if as_json else f"{tree_text(result)}\n", nl=False)


@click.command()
@click.argument("files", type=EXISTING, nargs=-1, required=True, metavar="FILE...")
@click.option("--mission-time-h", "--mission-time", type=float, help="The mission time in hours.")
@click.option(
    "--cut-sets", "include_cut_sets", is_flag=True, default=None,
    help="Give each sequence's cut sets, and each end state's importance.",
)  # fmt: skip
@click.option("--max-cut-sets", type=int, help="How many to list for each sequence. Default 10.")
@_has_a_node_cap
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@_has_outputs
@click.option("--explain", is_flag=True, help="Put the working into the JSON and the page.")
@has_a_title_block
def event_tree(
    files: tuple[Path, ...],
    max_nodes: int | None,
    as_json: bool,
    outputs: tuple[Path, ...],
    explain: bool,
    **flags: Unpack[EventTreeFlags],
) -> None:
    """Solve event trees in JSON or Open-PSA, with no server.

    Several files are one model. Exits with 2 when the input is wrong or exceeds a limit.
    """
    os.environ.update(HEAVY_ENVIRONMENT)  # Before numpy loads.
    from silcalc.calc.event_trees.paths import SolvedTrees
    from silcalc.calc.trees.bdd.build import MAX_NODES
    from silcalc.formats.report.title import TitleBlock
    from silcalc.formats.trees.event_tree import event_page, event_text, solve_event_files

    block = TitleBlock.taken_from(flags)
    options = {name: value for name, value in flags.items() if value is not None}
    is_drawn = any(output.suffix.lower() == ".html" for output in outputs)
    solved: SolvedTrees
    writers = {".html": lambda: event_page(solved, block), ".json": lambda: to_json(solved.result)}
    with writing(outputs, writers, *files), collector_paused(), interruptible():
        bodies = {str(file): block.read(file) for file in files}
        solved = solve_event_files(bodies, options, explain, max_nodes or MAX_NODES, is_drawn)
    click.echo(to_json(solved.result) if as_json else f"{event_text(solved)}\n", nl=False)
