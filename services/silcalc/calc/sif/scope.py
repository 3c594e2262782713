"""What each method can honour. An input outside it is refused or warned of, never passed over."""

from msgspec import UNSET

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif.isa_tr84 import SIMPLIFIED_FORMULAS
from silcalc.calc.sif.model import DemandMode, Group, Method
from silcalc.calc.sif.voted import Voted
from silcalc.calc.working import Working

DETECTED_IS_SAFE = "Detected failures that defeat the group bring it to a safe state in time."


def check_method(method: Method, mode: DemandMode) -> None:
    """Refuse a method that has no figure for the demand mode."""
    if mode == "high" and method not in ("iec_61508", "time_dependent"):
        raise ImpossibleInputError(
            "/method", f"{method} gives no PFH. The methods iec_61508 and time_dependent do."
        )


def check_scope(
    group: Group, voted: Voted, method: Method, mode: DemandMode, work: Working
) -> None:
    """Refuse what `method` cannot honour, and warn of what it leaves out by definition."""
    if group.channels is not None and method != "time_dependent":
        raise ImpossibleInputError(
            "/channels",
            f"{method} takes identical channels, tested together. Use the method time_dependent "
            "for diverse or staggered channels.",
        )
    if mode == "high" and voted.rates.dd:
        voted.assumptions.append(DETECTED_IS_SAFE)
    if voted.lambda_systematic and method != "isa_tr84":
        raise ImpossibleInputError(
            "/lambda_systematic",
            f"{method} has no term for systematic failures. The method isa_tr84 has.",
        )
    if group.architecture == "1oo2D":
        _check_1oo2d(group, method, work)
    elif group.k is not UNSET:
        work.unused("k", "it belongs to 1oo2D alone")
    if voted.m == voted.n:
        if voted.n == 1 and group.beta is not None:
            work.unused("beta", "a single channel has no common cause")
        if group.beta_d is not UNSET:
            work.unused("beta_d", f"any one failure defeats {group.architecture}")
    if method == "isa_tr84" or method == "simplified":
        _check_isa(group, voted, method, work)


def _check_1oo2d(group: Group, method: Method, work: Working) -> None:
    if method == "time_dependent":
        raise ImpossibleInputError(
            "/architecture",
            "time_dependent has no model of 1oo2D. Use the method iec_61508 or kosha_x77; or get "
            "this group's figure that way and enter it as a certified part.",
        )
    if method == "kosha_x77" and group.k is not UNSET:
        work.unused("k", "X-77's form of 1oo2D has no K; iec_61508 honours it")


def _check_isa(group: Group, voted: Voted, method: Method, work: Working) -> None:
    if group.architecture not in SIMPLIFIED_FORMULAS:
        raise ImpossibleInputError(
            "/architecture",
            f"{method} has equations for {', '.join(SIMPLIFIED_FORMULAS)} only. The method "
            f"iec_61508 covers {group.architecture}.",
        )
    for index, element in enumerate(group.elements):
        for name, perfect in (("proof_test_coverage", 1), ("partial_test_coverage", 0)):
            if getattr(element, name) not in (UNSET, perfect):
                raise ImpossibleInputError(
                    f"/elements/{index}/{name}",
                    f"{method} knows only perfect proof tests. The methods iec_61508 and "
                    f"time_dependent honour {name}.",
                )
    redundant = voted.m < voted.n
    counts_repair = method == "isa_tr84" and redundant
    left_out = {
        "lambda_dd": bool(voted.rates.dd) and not counts_repair,
        "mttr_h": group.mttr_h is not UNSET and not counts_repair,
        "mrt_h": group.mrt_h is not UNSET,
        "beta": group.beta is not None and method == "simplified" and voted.n > 1,
        "beta_d": group.beta_d is not UNSET and redundant,
    }
    for name in (name for name, given in left_out.items() if given):
        work.unused(
            name,
            f"{method} has no term for it in the PFDavg of {group.architecture}; try iec_61508",
        )
    if method == "isa_tr84":
        work.take(group.lambda_systematic, 0.0, "lambda_systematic")
        if group.architecture == "2oo2" and group.beta is None:
            work.warn("no_common_cause", "beta is not given, so the term βλT of 2oo2 is 0.")
    elif redundant:
        work.warn(
            "no_common_cause",
            "The method simplified leaves out common cause, which usually outweighs all else in "
            "a redundant group. The result is likely to be far too favourable; use iec_61508.",
        )
