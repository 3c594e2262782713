"""Common-cause factors."""
