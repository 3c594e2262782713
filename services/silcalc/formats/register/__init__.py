"""Registers of safety functions, as plants keep them. A file is read in this order:

    files       bytes to sheets of cells, each a `table`
    sections    a sheet to its runs of rows under one header; `headers` says what each column is
    rows        cells to values, by `cells`; `lookups` fills them in from other sheets
    functions   rows to functions; `reading` does all of the above for a file
    assemble    a function's rows to its request, by `grouping`, `channels`, `devices`, `targets`
    verify      the request's verdict, and whether a doubt could change it

What is not read is judged in `unread`. Words and units are data, in `words/`.
"""
