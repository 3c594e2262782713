"""A file and a mapping, to rows of named values. No word list is known here, and no field.

    files       bytes to sheets of cells, each a `table`
    mapping     what a user says of a file; `mapping_checks` reads it, `mapping_text` writes it
    layout      the file's tables, where the mapping says that they are; `headers` finds each
    sections    a table's runs of rows, with their `columns` and the `forms` above them
    rows        those rows, with each cell under the name of its field, and their `findings`
    numbers     the notation of a number, and `units` that of its unit

The caller brings the `Fields`: their names, and how a cell of each is read.
"""
