"""The command `map`, which takes a user from a file to its confirmed mapping.

command     its options, and the file that it writes
sitting     the mapping as it stands, applied to the file
overview    shows that
questions   asks about sheets, columns and values
doubts      asks about the doubts that are left
records     does all that for a file of records
"""
