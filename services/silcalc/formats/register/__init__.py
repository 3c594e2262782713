"""Registers of safety functions, as plants keep them. Only a mapping decides how one is read.

    file → cells → [`draft` guesses a mapping] → `tables` applies it → `assemble` → functions

`reading` takes these steps, and leaves out the draft where the mapping is complete. `verify` gives
each function's verdict, and `read` shows how the file was taken. `fields` has the columns, and
`output` the forms of the results.
"""
