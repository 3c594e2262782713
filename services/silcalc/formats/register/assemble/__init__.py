"""From the rows that a mapping gives to functions. No word list is used here.

rows        a mapped row with its faults, doubts, notes and details
functions   rows to functions; `lookups`, `detail_tables` and `constants` fill them in
register    all of the above for a file, with the checks across its functions
request     a function's rows to its request, by `grouping`, `channels`, `devices`, `targets`
details     adds tags, requirements and the like to that request; `stated` takes the place of
            `channels` for rows that are read as stated
weighing    whether a doubt could change the verdict
"""
