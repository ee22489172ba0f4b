"""Literal text made fit to print, before any writer escapes it."""

import re
import unicodedata

BREAK = "\u200b"
# Control characters have no glyph, and the writers use some of them as marks of their own.
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u2060\ufeff\ud800-\udfff\ue000\ue001]")
_SPACES = re.compile("[\t-\r\u2028\u2029]")
_LONG_WORD = re.compile(r"[!-~]{25,}")


def cleaned(text: str) -> str:
    if text.isascii() and text.isprintable():
        return text
    return unicodedata.normalize("NFC", _UNSEEN.sub("", _SPACES.sub(" ", text)))


def breakable(text: str) -> str:
    """Cleaned text in which a very long word may break, so that it cannot pass the margin."""
    return _LONG_WORD.sub(lambda word: BREAK.join(re.findall(".{1,8}", word[0])), cleaned(text))


def code_point(character: str) -> str:
    return f"U+{ord(character):04X}"
