"""The project file: reading it, verifying it, and comparing two of them."""
