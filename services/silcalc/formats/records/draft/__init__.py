"""Guesses the mapping of a file of records. Nothing leaves here but a mapping and its doubts.

words    the word lists, which are kept with those of a register
headers  which rows are headers, and which field each column is
entries  what the cells of those columns stand for
unread   whether a column, a title or a sheet's name could change what the rows mean
guess    does all of the above for a file
"""
