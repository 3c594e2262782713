"""The methods `isa_tr84` and `simplified`, on the equations of `calc.sif.isa_tr84`."""

from msgspec import UNSET

from silcalc.calc.errors import ImpossibleInputError
from silcalc.calc.sif import isa_tr84
from silcalc.calc.sif.engine.methods.base import Figure, Formula, counted_rates
from silcalc.calc.sif.engine.tree import Rates, Vote
from silcalc.calc.working import Working


class _Isa(Formula):
    """Six votings, and perfect tests."""

    def check_equations(self, vote: Vote, counts_repair: bool, work: Working) -> None:
        group = vote.stated
        if group.architecture not in isa_tr84.SIMPLIFIED_FORMULAS:
            raise ImpossibleInputError(
                "/architecture",
                f"{self.name} has equations for {', '.join(isa_tr84.SIMPLIFIED_FORMULAS)} only. "
                f"The method iec_61508 covers {group.architecture}.",
            )
        for device in vote.devices:
            if device.coverage < 1 or device.partial_coverage:
                name = "proof_test_coverage" if device.coverage < 1 else "partial_test_coverage"
                raise ImpossibleInputError(
                    f"{device.at}/{name}",
                    f"{self.name} assumes perfect proof tests. The methods iec_61508 and "
                    f"time_dependent use {name}.",
                )
        left_out = {
            "lambda_dd": bool(counted_rates(vote).dd) and not counts_repair,
            "mttr_h": group.mttr_h is not UNSET and not counts_repair,
            "mrt_h": group.mrt_h is not UNSET,
            "beta_d": group.beta_d is not UNSET and vote.m < vote.n,
        }
        for name in (name for name, given in left_out.items() if given):
            self.warn_of_no_term(name, vote, work)

    def warn_of_no_term(self, name: str, vote: Vote, work: Working) -> None:
        voting = vote.stated.architecture
        work.unused(
            name, f"{self.name} has no term for it in the PFDavg of {voting}; try iec_61508"
        )


class IsaTr84(_Isa):
    """ISA-TR84.00.02 in full: common cause, repair in part, and systematic failures."""

    name = "isa_tr84"

    def check(self, vote: Vote, work: Working) -> None:
        self.require_beta(vote)
        super().check(vote, work)
        self.check_equations(vote, counts_repair=vote.m < vote.n, work=work)
        work.take(vote.stated.lambda_systematic, 0.0, "lambda_systematic")
        if vote.stated.architecture == "2oo2" and not vote.has_beta:
            work.warn("no_common_cause", "beta is not given, so the term βλT of 2oo2 is 0.")

    def evaluate(self, vote: Vote, rates: Rates, t: float) -> Figure:
        independent, common = isa_tr84.pfd_full(
            vote.stated.architecture, du=rates.du, dd=rates.dd, beta=vote.beta, t=t, mttr=vote.mttr
        )
        systematic = (vote.stated.lambda_systematic or 0.0) * vote.longest_interval / 2
        return Figure(independent=independent, common=common, systematic=systematic)

    def explain(self, vote: Vote, rates: Rates, t: float, figure: Figure, work: Working) -> None:
        independent, common = isa_tr84.FULL_FORMULAS[vote.stated.architecture]
        inputs = {"λ": rates.du, "T": t, "λDD": rates.dd, "MTTR": vote.mttr, "β": vote.beta}
        work.step("PFD independent", independent, isa_tr84.SOURCE, inputs, figure.independent)
        work.step("PFD common cause", common, isa_tr84.SOURCE, inputs, figure.common)
        inputs = {"λF": vote.stated.lambda_systematic or 0.0, "T": vote.longest_interval}
        work.step("PFD systematic", "λF·T/2", isa_tr84.SOURCE, inputs, figure.systematic)


class Simplified(_Isa):
    """Its leading terms alone, with no common cause."""

    name = "simplified"

    def check(self, vote: Vote, work: Working) -> None:
        super().check(vote, work)
        self.refuse_systematic(vote)
        self.check_equations(vote, counts_repair=False, work=work)
        if vote.has_beta and vote.n > 1:
            self.warn_of_no_term("beta", vote, work)
        if vote.m < vote.n:
            work.warn(
                "no_common_cause",
                "The method simplified leaves out common cause, which is usually the largest "
                "contributor in a redundant group. The result is likely to be very "
                "non-conservative; use iec_61508.",
            )

    def evaluate(self, vote: Vote, rates: Rates, t: float) -> Figure:
        return Figure(isa_tr84.pfd_simplified(vote.stated.architecture, du=rates.du, t=t))

    def explain(self, vote: Vote, rates: Rates, t: float, figure: Figure, work: Working) -> None:
        formula = isa_tr84.SIMPLIFIED_FORMULAS[vote.stated.architecture]
        inputs = {"λ": rates.du, "T": t}
        work.step("PFD independent", formula, isa_tr84.SOURCE, inputs, figure.independent)
