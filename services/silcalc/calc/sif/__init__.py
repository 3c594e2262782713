"""Hardware integrity of safety instrumented functions."""
