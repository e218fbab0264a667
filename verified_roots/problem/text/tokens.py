"""Split typed or pasted text into tokens, each with its place in the text."""

import re
import unicodedata
from typing import NamedTuple

from ...arithmetic.foreign import UNSIGNED_DECIMAL
from ...errors import LimitError
from ...limits import MAX_NESTING, nesting_error
from ..messages import error_at

# Besides these kinds, an operator or a bracket is a kind of its own.
NUMBER, WORD, VARIABLE, CONSTANT, FUNCTION, END = "number", "word", "variable", "constant", "function", "end"
OPENING = {"(": ")", "[": "]", "{": "}"}


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


_SPELLINGS = {
    "+": "+ ＋",
    "-": "- − – — ‐ ‑ ‒ － ﹣",
    "*": "* · ⋅ × ∗ ∙ • ＊ \u2062 \\cdot \\times",
    "/": "/ ÷ ∕ ⁄ ／ \\div",
    "^": "^ ** ˆ ＾",
    "=": "= == ＝",
    "(": "( （",
    ")": ") ）",
    "√": "√",
    "∛": "∛",
    "|": "| ∣",
    ",": ",",
    "frac": "\\frac \\dfrac \\tfrac",
    **{bracket: bracket for bracket in "[]{}"},
}
_SYMBOLS = {spelling: kind for kind, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_IGNORED = {"$", "\\left", "\\right", "\\,", "\\;", "\\!", "\ufeff", "\u200b", "\u2060", "\u2061"}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸᶻᵗⁿ"
_RAISED = str.maketrans(_SUPERSCRIPTS, "0123456789+-()xyztn")
# The minus of 2e−3 belongs to the number, however it was typeset.
_MINUSES = str.maketrans(dict.fromkeys(_SPELLINGS["-"].split(), "-"))
_NUMBER = UNSIGNED_DECIMAL.replace("[+-]", f"[{_SPELLINGS['-'].replace(' ', '')}+]")
_TOKEN = re.compile(rf"({_NUMBER})|([A-Za-z_][A-Za-z0-9_]*)|(\*\*|==|\\(?:[A-Za-z]+|[,;!])|\S)")

_ADVICE = {
    **dict.fromkeys("<>≤≥≠", "only equations are solved; give bounds on the unknown as the domain"),
    "!": "write a factorial as gamma(n + 1)",
    "%": "write a percentage as a decimal",
    "°": "angles are in radians; multiply by pi/180",
    ";": "give each equation as an argument of its own",
    "±": "solve for each sign separately",
    ".": "write * for a product",
}


def tokenize(text: str) -> list[Token]:
    """The tokens, closed by END. Superscripts and vulgar fractions come out as bracketed groups."""
    if len(text) > MAX_NESTING:
        _check_nesting(text)
    tokens: list[Token] = []
    position = 0
    while match := _TOKEN.search(text, position):
        start, position = match.span()
        found = match[0]
        if match.lastindex == 1:
            tokens.append(
                Token(NUMBER, found if found.isascii() else found.translate(_MINUSES), start, position)
            )
        elif found in _SYMBOLS:
            tokens.append(Token(_SYMBOLS[found], found, start, position))
        elif match.lastindex == 2 and text[position : position + 1].isascii():
            tokens.append(Token(WORD, found, start, position))
        elif found not in _IGNORED:
            position = _add_unusual(tokens, text, start, position)
    tokens.append(Token(END, "", len(text), len(text)))
    return tokens


def _check_nesting(text: str) -> None:
    """Refuse deep parentheses before time goes into the rest of a long text."""
    depth = 0
    for match in re.finditer("[()]", text):
        depth += 1 if match[0] == "(" else -1
        if depth > MAX_NESTING:
            raise error_at(text, match.start(), str(nesting_error()), LimitError)


def _add_unusual(tokens: list[Token], text: str, start: int, end: int) -> int:
    """Add the tokens for what begins at `start`, and return where it ends."""
    character = text[start]
    plain = unicodedata.normalize("NFKC", character)
    if character in _SUPERSCRIPTS:
        while end < len(text) and text[end] in _SUPERSCRIPTS:
            end += 1
        spelt = f"^({text[start:end].translate(_RAISED)})"
    elif "⁄" in plain:
        if tokens and tokens[-1].kind == NUMBER:
            raise error_at(text, start, "a mixed number is ambiguous: write 2.5 or 2*(1/2)")
        spelt = f"({plain})"
    elif plain == "π":
        spelt = "pi"
    elif character == "\\" and end > start + 1:
        spelt = text[start + 1 : end]
    elif _continues_name(character) and plain.isidentifier():
        while end < len(text) and _continues_name(text[end]):
            end += 1
        tokens.append(Token(WORD, unicodedata.normalize("NFKC", text[start:end]), start, end))
        return end
    else:
        shown = f"'{character}'" if character.isprintable() else f"U+{ord(character):04X}"
        advice = f": {_ADVICE[character]}" if character in _ADVICE else ""
        raise error_at(text, start, f"unexpected character {shown}{advice}")
    tokens.extend(Token(token.kind, token.text, start, end) for token in tokenize(spelt)[:-1])
    return end


def _continues_name(character: str) -> bool:
    plain = unicodedata.normalize("NFKC", character)
    # Raised letters and digits would otherwise be flattened into the name.
    raised = unicodedata.decomposition(character).startswith("<super>")
    return f"x{plain}".isidentifier() and plain != "π" and character not in _SYMBOLS and not raised
