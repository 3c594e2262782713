"""Fault trees, block diagrams and defence in depth, on one engine."""
