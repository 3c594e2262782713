"""A group's β and βD: from its checklist, and for its voting."""

from msgspec import UNSET
from msgspec.structs import replace

from silcalc.calc.bands import rounded
from silcalc.calc.common_cause.beta import BetaRequest, score_beta
from silcalc.calc.common_cause.voting_factors import SOURCES, TABLES, usual_factor, usual_table
from silcalc.calc.errors import ImpossibleInputError, RefusalError
from silcalc.calc.sif.engine.tree import Vote
from silcalc.calc.voting import voting
from silcalc.calc.working import Working


def settle_beta(vote: Vote, work: Working) -> None:
    """Apply a group's `beta_scoring` and `voting_table`."""
    table: str | None = vote.stated.voting_table or None
    if vote.stated.beta_scoring:
        _score(vote, vote.stated.beta_scoring, work)
        if table is None and (factor := usual_factor(vote.m, vote.n)):
            table = work.take(UNSET, usual_table(vote.m, vote.n), "voting_table")
            if factor < 1:
                work.warn(
                    "voting_factor_unconfirmed",
                    f"The voting factor {factor:g} lowers the scored β, and is unconfirmed. Check "
                    "it against its source, and then give voting_table.",
                )
        elif table == "none" and (factor := usual_factor(vote.m, vote.n) or 1.0) > 1:
            work.warn(
                "beta_not_scaled",
                f"The checklist scores β for a 1oo2, and {vote.stated.architecture} needs "
                f"{factor:g} times that β. With voting_table: none this factor is not applied.",
            )
    if table and table != "none":
        _apply_voting_factor(vote, table, work)


def warn_of_logic_scores(root: Vote, subsystem: str, work: Working) -> None:
    """The checklist gives a logic solver half the β of a field device with the same score."""
    for vote in root.nested():
        scoring = vote.stated.beta_scoring
        if scoring and scoring.subsystem == "logic" and subsystem in ("sensors", "final_elements"):
            work.about(vote.name).warn(
                "beta_scored_as_logic",
                "β is scored as for a logic solver, but the group has field devices. The same "
                "score gives a field device about twice the β.",
            )


def _score(vote: Vote, scoring: BetaRequest, work: Working) -> None:
    group, at = vote.stated, f"{vote.at}/beta_scoring"
    if group.beta is not None or group.beta_d is not UNSET:
        name = "beta_d" if group.beta is None else "beta"
        raise ImpossibleInputError(f"{vote.at}/{name}", f"Give {name} or beta_scoring, not both.")
    if scoring.architecture and voting(scoring.architecture, at) != (vote.m, vote.n):
        raise ImpossibleInputError(
            f"{at}/architecture",
            f"The group is {group.architecture}, not {scoring.architecture}. Leave this field out.",
        )
    try:
        scored = score_beta(replace(scoring, architecture=None), explain=work.explain)
    except RefusalError as error:
        raise error.under(at) from None
    work.include(scored)
    vote.beta, vote.beta_d, vote.has_beta = scored.beta, scored.beta_d, True
    vote.scored = replace(scored, steps=UNSET)


def _apply_voting_factor(vote: Vote, table: str, work: Working) -> None:
    """Take β and βD from those of a 1oo2 to those of this voting."""
    architecture = vote.stated.architecture
    if vote.m == vote.n:
        work.unused("voting_table", f"{architecture} has no redundancy")
        return
    factor = TABLES[table].get((vote.m, vote.n))
    if factor is None:
        largest = max(n for _, n in TABLES[table])
        raise ImpossibleInputError(
            f"{vote.at}/voting_table",
            f"The table {table} ends at {largest} channels, and has no factor for {architecture}. "
            "Give the beta that suits this voting, with voting_table: none.",
        )
    inputs = {"M": vote.m, "N": vote.n}
    vote.voting_factor = work.step("voting factor", "table", SOURCES[table], inputs, factor)
    rule = "that of a 1oo2 · voting factor, at most 1"
    vote.beta, vote.beta_d = (
        work.step(name, rule, SOURCES[table], {"1oo2": beta}, min(beta * factor, 1.0))
        for name, beta in (("β for the voting", vote.beta), ("βD for the voting", vote.beta_d))
    )
    vote.voting_table = table
    if vote.scored:
        vote.scored.voting_factor = factor
        vote.scored.beta_for_voting = rounded(vote.beta)
        vote.scored.beta_d_for_voting = rounded(vote.beta_d)
