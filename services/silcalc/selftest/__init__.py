"""The reference cases, and the run that holds an engine against them."""
