"""Numbers with their units. The bounded forms are for inputs, the plain ones for results.

The unit reaches the OpenAPI document, and tells the input check which slip to suggest.
"""

from typing import Annotated

from msgspec import Meta

HOURS_PER_YEAR = 8760.0
FIT = 1e-9
LONGEST_H = 1e7


def unit(name: str) -> Meta:
    """Mark a number with its unit."""
    return Meta(extra_json_schema={"x-unit": name})


PerHour = Annotated[float, unit("per hour")]
PerYear = Annotated[float, unit("per year")]
Hours = Annotated[float, unit("hours")]
Years = Annotated[float, unit("years")]
Seconds = Annotated[float, unit("seconds")]
Share = Annotated[float, unit("fraction from 0 to 1")]
Ratio = Annotated[float, unit("dimensionless")]
Points = Annotated[float, unit("points")]
Count = Annotated[int, unit("count")]
SilLevel = Annotated[int, unit("SIL from 0 (none) to 4")]

Rate = Annotated[PerHour, Meta(ge=0, lt=1)]
Frequency = Annotated[PerYear, Meta(ge=0, le=1e9)]
Fraction = Annotated[Share, Meta(ge=0, le=1)]
Duration = Annotated[Hours, Meta(ge=0, le=LONGEST_H)]
Interval = Annotated[Hours, Meta(ge=1e-3, le=LONGEST_H)]
Delay = Annotated[Seconds, Meta(ge=0, le=1e9)]
Lifetime = Annotated[Years, Meta(ge=1e-6, le=1e12)]
Sil = Annotated[SilLevel, Meta(ge=0, le=4)]
Name = Annotated[str, Meta(min_length=1, max_length=200)]
