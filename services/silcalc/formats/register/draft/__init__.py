"""Guesses a register's mapping. All word lists are here, and all that hangs on them.

    sheets      what each sheet holds; `sections` and `headers` find its tables and their columns
    shapes      blocks, forms and heading rows
    contents    what the cells of the columns mean; `spelling` puts them in silcalc's notation
    asides      titles, totals and footnotes
    unread      whether something that is not read could matter; `other_sheets` for whole sheets
    entries     writes all that down as a mapping
    guess       does all of the above for a file

Nothing leaves this package but a mapping and its doubts. The words are data, in `words/`.
"""
