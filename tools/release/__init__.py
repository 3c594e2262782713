"""What each release promised: `record` stores it in releases/, and `check` holds the code to it."""
