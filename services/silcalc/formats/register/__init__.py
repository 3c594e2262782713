"""Registers of safety functions, as plants keep them. A file is read in this order:

    files       bytes to sheets of cells, each a `table`
    sections    a sheet to its runs of rows under one header; `headers` says what each column is
    rows        cells to values, by `cells`; `lookups` fills them in from other sheets
    functions   rows to functions; `reading` does all of the above for a file
    assemble    a function's rows to its request, by `grouping`, `channels`, `devices`, `targets`
    details     adds tags, requirements and the like to that request; `stated` takes the place of
                `channels` for rows that are read as stated
    verify      the request's verdict, and whether a doubt could change it

`read` and `as_project` give the requests as a project. What is not read is judged in `unread`.
Words and units are data, in `words/`.
"""
