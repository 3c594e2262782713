"""What the draft and the assembly of records share."""
