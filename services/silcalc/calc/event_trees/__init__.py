"""Event trees, whose sequences are solved on the diagrams of `calc/trees`."""
