"""The command `map`, which takes a user from a register to its confirmed mapping.

command     its options, and the file that it writes
sitting     the mapping as it stands, applied to the file
overview    shows that
questions   asks about sheets, columns and values
doubts      asks about the doubts that are left
"""
