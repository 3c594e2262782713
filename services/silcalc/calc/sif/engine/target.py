"""What a function's targets ask of its figure."""

from collections.abc import Sequence
from math import inf

from msgspec import Struct

from silcalc.calc.bands import (
    SIL_SOURCE,
    ratio,
    rounded,
    sil_for_pfh,
    sil_for_rrf,
    sil_of_pfd,
    sil_of_pfh,
    told_apart,
)
from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif.model import DemandMode, Sif
from silcalc.calc.working import Working


class Demanded(Struct, gc=False):
    """The target that one source sets."""

    source: str
    sil: int | None = None
    rrf: float | None = None
    pfh: float | None = None
    beyond_sil_4: bool = False


class Target(Struct, gc=False):
    """All of a function's targets together."""

    mode: DemandMode
    sil: int
    """The higher of the stated SIL and the band that holds the target figure."""
    stated_sil: int | None
    rrf: float | None
    pfh: float | None
    beyond_sil_4: bool
    sources: Sequence[Demanded] = ()
    """Those of a LOPA or a risk graph."""

    def shortfalls(self, figure: float) -> list[str]:
        """In words, each way in which a PFDavg or PFH misses."""
        missed = []
        if self.beyond_sil_4:
            what = "RRF" if self.rrf else "PFH"
            if any(source.beyond_sil_4 for source in self.sources):
                what = "of the risk graph"
            missed.append(f"The target {what} is beyond SIL 4, more than one function may claim.")
        if self.rrf and (rrf := ratio(1, figure)) and rounded(rrf) < rounded(self.rrf):
            reached, needed = told_apart(rrf, self.rrf, 6)
            missed.append(f"The RRF is {reached}, below the target of {needed}.")
        if self.pfh and rounded(figure) > rounded(self.pfh):
            reached, needed = told_apart(figure, self.pfh, 6)
            missed.append(f"The PFH is {reached}, above the target of {needed}.")
        band = sil_of_pfd(figure) if self.mode == "low" else sil_of_pfh(figure)
        if band < self.sil:
            missed.append(f"The probability reaches SIL {band}, not {self.sil}.")
        return missed

    @property
    def limit(self) -> float:
        """The figure that may not be passed; a band's own edge may not even be reached."""
        return min(band_limit(self.sil, self.mode), 1 / self.rrf if self.rrf else self.pfh or inf)

    def explain(self, work: Working) -> None:
        """Record how a target figure bears on the SIL."""
        if work.explain and self.sources:
            sils: dict[str, int | None] = {
                source.source: source.sil for source in self.sources if source.sil
            }
            rule = "the strictest of those stated, the LOPA's and the risk graph's"
            values = {"RRF": self.rrf, "PFH": self.pfh, "target_sil": self.stated_sil} | sils
            work.step("required SIL", rule, SIL_SOURCE, values, self.sil)
        elif work.explain and (figure := self.rrf or self.pfh):
            name, held = ("target_rrf", "1/target_rrf") if self.rrf else ("target_pfh",) * 2
            rule = f"the higher of target_sil and the band that contains {held}"
            inputs = {name: figure, "target_sil": self.stated_sil}
            work.step("required SIL", rule, SIL_SOURCE, inputs, self.sil)


def band_limit(sil: int, mode: DemandMode) -> float:
    """The PFDavg or PFH that a SIL must stay below."""
    return 10.0 ** -(sil + (0 if mode == "low" else 4)) if sil else inf


def target_of(sif: Sif, mode: DemandMode, sources: Sequence[Demanded] = ()) -> Target | None:
    """A function's targets with those of its LOPA and risk graph; None where it has none."""
    rrf, pfh = sif.target_rrf, sif.target_pfh
    if rrf and mode == "high":
        raise ImpossibleInputError(
            "/target_rrf",
            "A risk reduction factor applies only to low demand mode. Give target_pfh or "
            "target_sil.",
        )
    if pfh and mode == "low":
        raise ImpossibleInputError(
            "/target_pfh",
            "A PFH applies only to high demand mode. Set demand_mode, or give target_rrf.",
        )
    if not (rrf or pfh or sources) and sif.target_sil is None:
        return None
    return strictest(mode, sources, sif.target_sil, rrf, pfh)


def strictest(
    mode: DemandMode,
    sources: Sequence[Demanded],
    stated_sil: int | None = None,
    rrf: float | None = None,
    pfh: float | None = None,
) -> Target:
    """The target of these sources and of any stated values together."""
    sil, beyond_sil_4 = stated_sil or 0, False
    for source in sources:
        sil, beyond_sil_4 = max(sil, source.sil or 0), beyond_sil_4 or source.beyond_sil_4
        rrf = max(filter(None, (rrf, source.rrf)), default=None)
        pfh = min(filter(None, (pfh, source.pfh)), default=None)
    implied = sil_for_rrf(rrf) if rrf else sil_for_pfh(pfh) if pfh else 0
    beyond_sil_4 = beyond_sil_4 or implied is None
    return Target(
        mode=mode,
        sil=4 if beyond_sil_4 else max(sil, implied or 0),
        stated_sil=stated_sil,
        rrf=rrf,
        pfh=pfh,
        beyond_sil_4=beyond_sil_4,
        sources=sources,
    )
