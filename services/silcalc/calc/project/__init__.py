"""Functions together: the project file, the checks across its functions, and comparison."""
