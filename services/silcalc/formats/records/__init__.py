"""Files of tests, bypasses, failures and demands, as maintenance systems export them.

fields    what a column may be, and how its cells are read
draft     guesses a mapping and its doubts; all word lists are behind it
assemble  makes records of the rows that a mapping gives, and accounts for the other rows
reading   does that for one file or several
read      the route; `output` has its result, and the lines for a terminal
"""
