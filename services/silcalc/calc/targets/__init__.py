"""From a hazard to a target SIL."""
