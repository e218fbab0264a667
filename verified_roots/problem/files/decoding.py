"""Text from bytes, however an editor or a spreadsheet saved it."""

import codecs

from ...errors import InputError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
DOUBTFUL_LETTER = "the encoding of a letter cannot be told: save the file as UTF-8"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def has_doubtful_letter(text: str) -> bool:
    """For text whose code page was a guess: in another, the byte may be an exponent or a Greek letter."""
    return any(character.isalpha() and not character.isascii() for character in text)


def decode_with_guess(data: bytes) -> tuple[str, bool]:
    """The text, without byte-order marks and with plain newlines, and whether its code page was a guess.

    Bytes that are neither UTF-8, UTF-16 nor UTF-32 are read as Windows-1252, so letters may be wrong.

    >>> decode_with_guess("x² = 2\\r\\n".encode("utf-16-be")), decode_with_guess(b"x\\xb2 = 2")
    (('x² = 2\\n', False), ('x² = 2', True))
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide_encoding(data)
    guessed = False
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"the file is not valid {encoding.upper()} text: save it as UTF-8") from None
        text, guessed = data.decode("cp1252", errors="replace"), True
    if "\0" in text or data.startswith((b"PK\x03\x04", b"\x1f\x8b", b"%PDF")):
        raise InputError("the file is not text: save it as plain text or CSV")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a"), guessed


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 without a mark shows itself by the zero byte of each ASCII character."""
    sample = data[:4096]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if 4 * max(even, odd) <= len(sample):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
