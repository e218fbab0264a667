"""File names for the rows' certificates, which are safe and distinct on every common file system."""

import re
import sys
import unicodedata
from collections.abc import Sequence

_LONGEST = 120  # bytes
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def _stem(name: str) -> str:
    encoding = sys.getfilesystemencoding()
    spelt = unicodedata.normalize("NFKC", name).encode(encoding, "replace").decode(encoding)
    stem = re.sub(r"[^\w.-]+", "_", spelt)
    stem = stem.encode()[:_LONGEST].decode(errors="ignore").lstrip("._-").rstrip("._") or "row"
    return f"_{stem}" if _WINDOWS_DEVICE.match(stem) else stem


def _folded(stem: str) -> str:
    """Equal for two names that macOS or Windows would take for the same."""
    return unicodedata.normalize("NFKD", stem.upper().casefold())


def certificate_names(names: Sequence[str]) -> list[str]:
    """One for each row. Of rows that would share a name, all but the first get a number.

    >>> certificate_names(["a", "A", "a-2", "../b c"])
    ['a.json', 'A-3.json', 'a-2.json', 'b_c.json']
    """
    stems = list(map(_stem, names))
    taken = set(map(_folded, stems))
    last_number: dict[str, int] = {}
    files = []
    for stem in stems:
        key, chosen = _folded(stem), stem
        if key in last_number:
            while _folded(chosen) in taken:
                last_number[key] += 1
                chosen = f"{stem}-{last_number[key]}"
            taken.add(_folded(chosen))
        last_number.setdefault(key, 1)
        files.append(f"{chosen}.json")
    return files
