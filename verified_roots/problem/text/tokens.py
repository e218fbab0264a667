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
QUALIFIED, SUM, PRODUCT = "qualified name", "sum", "product"
OPENING = {"(": ")", "[": "]", "{": "}"}


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


_SPELLINGS = {
    "+": "+ ＋",
    "-": "- − – — ‐ ‑ ‒ － ﹣",
    "*": "* .* · ⋅ × ∗ ∙ • ＊ \u2062 \\cdot \\times \\ast",
    "/": "/ ./ ÷ ∕ ⁄ ／ \\div",
    "^": "^ ** .^ ˆ ＾",
    "=": "= == ＝",
    "(": "( （",
    ")": ") ）",
    "√": "√",
    "∛": "∛",
    "|": "| ∣ \\vert \\lvert \\rvert",
    ",": ",",
    "!": "!",
    "..": "..",
    "frac": "\\frac \\dfrac \\tfrac \\cfrac",
    **{bracket: bracket for bracket in "[]"},
    **{brace: f"{brace} \\{brace}" for brace in "{}"},
}
_SYMBOLS = {spelling: kind for kind, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_IGNORED = {"$", "\ufeff", "\u200b", "\u2060", "\u2061"}
# LaTeX's spaces, sizes and surroundings, with the punctuation that ends a displayed equation.
_LAYOUT = re.compile(
    r"\\(?:\\(?=[\s$]*(?:\\end|\Z))|(?:left|right)(?:\.|(?![A-Za-z]))|[,;:! ()\[\]]"
    r"|(?:q?quad|[bB]igg?[lr]?|(?:display|text)style|limits|nonumber|notag)(?![A-Za-z])|(?:label|tag)\{[^{}]*\}"
    r"|(?:begin|end)\{(?:equation|align|aligned|gather|displaymath|math)\*?\})|~|&(?=\s*=)|(?<==)&"
)
_LAST_MARK = re.compile(r"(?:(?<![0-9.])\.|,)(?=[\s$]*\Z)")
_QUOTED_NUMBER = re.compile(rf"""(['"])\s*([+-]?{UNSIGNED_DECIMAL}(?:/[0-9]+)?)\s*\1(?=\s*\))""")
_LETTERS = {"π": "pi", "∑": "sum", "∏": "prod"}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸᶻᵗⁿ"
_RAISED = str.maketrans(_SUPERSCRIPTS, "0123456789+-()xyztn")
# The minus of 2e−3 belongs to the number, however it was typeset.
_MINUSES = str.maketrans(dict.fromkeys(_SPELLINGS["-"].split(), "-"))
_NUMBER = UNSIGNED_DECIMAL.replace("[+-]", f"[{_SPELLINGS['-'].replace(' ', '')}+]")
# 25_500, 0.000_001, and the 1 of 1..10.
_GROUPED = (
    r"(?:[0-9]{1,3}(?:_[0-9]{3})+(?:\.[0-9]*)?|[0-9]*\.[0-9]{3}(?=_[0-9]))(?:(?<=[0-9]{3})_[0-9]{1,3})*"
)
_NUMBER = rf"{_GROUPED}(?:[eE][+-]?[0-9]+)?(?![0-9_])|[0-9]+(?=\.\.)|{_NUMBER}"
_WORD = "[A-Za-z_][A-Za-z0-9_]*"
_TOKEN = re.compile(
    rf"({_NUMBER})|({_WORD})((?:(?:\.|::){_WORD})+)?|(\*\*|==|!=|\.\.\.?|\.[*/^]|\\(?:[A-Za-z]+|[{{}}])|\S)"
)

_ADVICE = {
    **dict.fromkeys("<>≤≥≠", "only equations are solved; give bounds on the unknown as the domain"),
    "!": "only equations are solved; after a factorial, leave a space before '='",
    "%": "write a percentage as a decimal, a remainder with floor, and a comment after # or ;",
    ":": "a function may begin with 'lambda x:', whose arguments have no defaults",
    **dict.fromkeys("'′", "derivatives and transposes are not read"),
    "°": "angles are in radians; multiply by pi/180",
    ";": "give each equation as an argument of its own",
    "±": "solve for each sign separately",
    ".": "write * for a product",
}


def tokenize(text: str) -> list[Token]:
    """The tokens, closed by END. Superscripts and vulgar fractions come out as bracketed groups."""
    if len(text) > MAX_NESTING:
        _check_nesting(text)
    if "\\" in text or "$" in text:
        text = _LAST_MARK.sub(_blanks, _LAYOUT.sub(_blanks, text))
    tokens: list[Token] = []
    position = 0
    while match := _TOKEN.search(text, position):
        start, position = match.span()
        found = match[0]
        if match.lastindex == 1:
            plain = found if found.isascii() else found.translate(_MINUSES)
            tokens.append(Token(NUMBER, plain.replace("_", ""), start, position))
        elif match.lastindex == 3:
            tokens.append(Token(QUALIFIED, found, start, position))
        elif found in _SYMBOLS:
            tokens.append(Token(_SYMBOLS[found], found, start, position))
        elif match.lastindex == 2 and text[position : position + 1].isascii():
            tokens.append(Token(WORD, found, start, position))
        elif found not in _IGNORED:
            position = _add_unusual(tokens, text, start, position)
    tokens.append(Token(END, "", len(text), len(text)))
    return tokens


def _blanks(match: re.Match[str]) -> str:
    return " " * len(match[0])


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
    elif plain in _LETTERS:
        spelt = _LETTERS[plain]
    elif character == "\\" and end > start + 1:
        spelt = text[start + 1 : end]
    elif tokens and tokens[-1].kind == "(" and (number := _QUOTED_NUMBER.match(text, start)):
        spelt, end = number[2], number.end()
    elif _continues_name(character) and plain.isidentifier():
        while end < len(text) and _continues_name(text[end]):
            end += 1
        tokens.append(Token(WORD, unicodedata.normalize("NFKC", text[start:end]), start, end))
        return end
    else:
        shown = f"'{character}'" if character.isprintable() else f"U+{ord(character):04X}"
        advice = f": {_ADVICE[character]}" if character in _ADVICE else ""
        if text.startswith(("...", "…"), start):
            advice = ": write out every term, or use sum(x^k, k, 1, 10)"
        raise error_at(text, start, f"unexpected character {shown}{advice}")
    tokens.extend(Token(token.kind, token.text, start, end) for token in tokenize(spelt)[:-1])
    return end


def _continues_name(character: str) -> bool:
    plain = unicodedata.normalize("NFKC", character)
    # Raised letters and digits would otherwise be flattened into the name.
    raised = unicodedata.decomposition(character).startswith("<super>")
    return f"x{plain}".isidentifier() and plain != "π" and character not in _SYMBOLS and not raised
