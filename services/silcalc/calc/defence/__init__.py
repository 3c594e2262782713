"""Defence in depth, on the solver of `calc/trees`."""
