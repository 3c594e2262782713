"""Reports for an assessor's file."""
