"""The words by which a file of records is guessed."""

import re

from silcalc.formats.register.draft.vocabulary import (
    WORDS,
    HeaderWords,
    listed,
    meanings,
    plain,
    tokens,
)

__all__ = ["plain", "tokens"]

COLUMNS = {
    plain(word): (name, rank)
    for name, words in listed("record_columns").items()
    for rank, word in enumerate(words)
}
"""By each header, what it is, and its rank among the headers for that: the most usual first."""
KINDS, RESULTS = meanings("kinds"), meanings("results")
CLASSES = meanings("failure_classes")
ALL_CHANNELS = WORDS["all"]
_LISTS = listed("record_words")
PLANNED, OF_A_STATUS, OF_A_DATE, OF_A_REPAIR, HARMLESS, OF_A_SHEET, NOTHING = (
    HeaderWords(_LISTS[name])
    for name in ("planned", "status", "date", "repair", "harmless", "sheet", "nothing")
)
REMARK, ALL_WELL = HeaderWords(_LISTS["remark"]), HeaderWords(_LISTS["all_well"])
AGAINST = re.compile(
    "|".join(
        rf"\b{re.escape(word)}\b" if word.isascii() else re.escape(word)
        for word in _LISTS["against"]
    ),
    re.IGNORECASE,
)
"""In a remark or a title, these say that work was not done, or did not go well."""
