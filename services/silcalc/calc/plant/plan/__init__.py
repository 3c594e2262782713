"""The least testing that meets every target of a plant.

`equipment` says which groups must have one interval, and `candidates` which intervals they may
have. `schedule` turns the targets into limits for `milp`, and verifies its answer.
"""

from silcalc.calc.plant.plan.model import (
    GroupTerms,
    PlannedFunction,
    PlannedGroup,
    PlanRequest,
    PlanResult,
    Unmet,
)
from silcalc.calc.plant.plan.planning import plan_tests

__all__ = [
    "GroupTerms", "PlanRequest", "PlanResult", "PlannedFunction", "PlannedGroup", "Unmet",
    "plan_tests",
]  # fmt: skip
