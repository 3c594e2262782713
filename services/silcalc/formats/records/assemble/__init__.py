"""From a mapping's rows to records. No word list is known here.

account   a file's records, its doubts, and the rows that gave no record
rows      one row to its records
bypasses  pairs the events that put a bypass on and take it off
file      all the rows of a file, and what its mapping does not cover
"""
