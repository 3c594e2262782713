"""A reading of records, as a result and in words."""
