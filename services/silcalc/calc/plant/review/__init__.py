"""What a plant's records show of each function.

`placement` finds the equipment that a record names, and `logs` files it there. `history` puts one
group's past together. `operated` gives its PFD on those dates, and on those of `schedule`, where
the design is followed. `excess` compares the two. `findings` and `judgement`
give the verdict.
"""

from silcalc.calc.plant.review.model import ReviewItem, ReviewRequest, ReviewResult
from silcalc.calc.plant.review.plant import review_plant, window_of

__all__ = ["ReviewItem", "ReviewRequest", "ReviewResult", "review_plant", "window_of"]
