"""Gates, events and common-cause groups, before any diagram is built."""
