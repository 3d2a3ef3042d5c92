"""Text for a console that cannot show all of it."""

import codecs
import re
import unicodedata

SPELLED_OUT = "fesr.spelled_out"
"""The name of a handler for encoding errors."""

_SIGNS = {"±": "+-", "≥": ">=", "≤": "<=", "≈": "~", "°": " deg", "\u2212": "-", "\u00d7": "x"}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(letter: str) -> str:
    if greek := re.fullmatch(r"GREEK \w+ LETTER (\w+)", unicodedata.name(letter, "")):
        return greek[1].lower()
    plain = unicodedata.normalize("NFKC", letter)  # of ³ and …
    return _SIGNS.get(letter) or plain.encode("ascii", "backslashreplace").decode()


codecs.register_error(SPELLED_OUT, _spell_out)
