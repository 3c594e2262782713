"""Many functions together: the review of their records, the plan of their tests, and advice."""
