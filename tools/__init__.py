"""Development tools; not part of either distribution."""
