"""What a report says, in its language and with no names of routes or fields."""

from typing import Literal

Language = Literal["en", "ko"]
