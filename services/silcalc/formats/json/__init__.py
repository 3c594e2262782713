"""JSON, read strictly and checked against the input structs."""
