"""The fields of a register and the notation of their values. No word list is used here."""
