"""LaTeX as people paste it, brought to the tokens of plain text."""

import re
from itertools import pairwise

from ...errors import InputError
from ..messages import error_at
from .brackets import argument_list, made, partner
from .names import FUNCTION_NAMES, GREEK
from .prefixes import LOGARITHM_TO_BASE
from .tokens import END, FUNCTION, NUMBER, OPENING, WORD, Token

_FONTS = frozenset({"mathrm", "mathit", "text", "textrm", "operatorname", "mathop"})
_ROUNDINGS = {"lfloor": "floor", "lceil": "ceil"}
_BIG_OPERATORS = ("sum", "prod")
_REFUSED = {
    **dict.fromkeys(("cdots", "dots", "ldots"), "write out every term, or use \\sum"),
    **dict.fromkeys(
        ("le", "leq", "ge", "geq", "lt", "gt", "ne", "neq"),
        "only equations are solved; give bounds on the unknown as the domain",
    ),
    **dict.fromkeys(("approx", "sim", "simeq", "equiv"), "write ="),
    **dict.fromkeys(("int", "lim", "partial"), "integrals, limits and derivatives are not read"),
    "infty": "it is not a finite number",
    "over": "write \\frac{a}{b}",
    "circ": "angles are in radians; multiply by pi/180",
    "mp": "solve for each sign separately",
}
# What may follow an argument that has no brackets. After anything else, readers disagree on where it ends.
_AFTER_ARGUMENT = frozenset({"+", "-", "=", ",", "|", ")", "]", "}", END, FUNCTION})


def may_be_latex(text: str) -> bool:
    return "\\" in text or "_{" in text or "log_" in text


def read_latex(text: str, tokens: list[Token]) -> list[Token]:
    """Each pass goes from the right, so that what follows a command has been read."""
    reader = _Reader(text, tokens)
    for read in (reader.read_name, reader.read_command):
        for position in range(len(tokens) - 2, -1, -1):
            read(position)
    return tokens


class _Reader:
    def __init__(self, text: str, tokens: list[Token]) -> None:
        self._text, self._tokens = text, tokens

    def _at(self, position: int) -> Token:
        return self._tokens[min(position, len(self._tokens) - 1)]

    def _is_command(self, token: Token) -> bool:
        return token.kind == WORD and self._text[token.start] == "\\"

    def _is_function(self, token: Token) -> bool:
        return self._is_command(token) and token.text in FUNCTION_NAMES and token.text not in GREEK

    def _error(self, token: Token, cause: str) -> InputError:
        return error_at(self._text, token.start, cause)

    def read_name(self, position: int) -> None:
        """Drop a font, and join a name to its subscript."""
        tokens, token = self._tokens, self._tokens[position]
        if token.kind != WORD:
            return
        if self._is_command(token):
            if token.text in _REFUSED and (position or self._at(1).kind not in ("=", "^", "+", "-")):
                raise self._error(token, f"unexpected \\{token.text}: {_REFUSED[token.text]}")
            inner = tokens[position + 1 : position + 4]
            if token.text in _FONTS and [other.kind for other in inner] == ["{", WORD, "}"]:
                token = Token(WORD, inner[1].text, token.start, inner[2].end)
                tokens[position : position + 4] = [token]
            elif token.text in _FONTS and inner[0].kind == WORD:
                token = inner[0]
                del tokens[position]
            following = self._at(position + 1)
            takes_subscript = token.text not in _BIG_OPERATORS and (
                token.text == "log" or not self._is_function(token)
            )
            if takes_subscript and following.kind == WORD and following.text[0] == "_":
                # In \omega_0t and \log_2x, the letters are no part of the subscript.
                digits = re.match(r"_[0-9]+(?=[A-Za-z])", following.text)
                length = digits.end() if digits else len(following.text)
                end = following.start + length
                token = Token(WORD, token.text + following.text[:length], token.start, end)
                rest = [Token(WORD, following.text[length:], end, following.end)] if digits else []
                tokens[position : position + 2] = [token, *rest]
        following = self._at(position + 1)
        if not token.text.endswith("_") or following.start != token.end:
            return
        last = position + 1 if self._is_command(following) else None
        if following.kind == "{" and (closing := partner(tokens, position + 1)):
            last = closing
        parts = [other.text for other in tokens[position + 1 : (last or 0) + 1] if other.kind not in "{}"]
        if last and re.fullmatch(r"\w+(?:,\w+)*", subscript := "".join(parts)):
            name = token.text + subscript.replace(",", "_")
            tokens[position : last + 1] = [Token(WORD, name, token.start, tokens[last].end)]

    def read_command(self, position: int) -> None:
        tokens, token = self._tokens, self._tokens[position]
        if token.kind == "frac":
            if (closing := self._brace_argument(position + 1)) is not None:
                self._brace_argument(closing + 1)
        elif token.kind != WORD:
            return
        elif base := re.fullmatch(r"log_([0-9]+|[A-Za-z])", token.text):
            self._read_logarithm(position, base[1])
        elif not self._is_command(token):
            return
        elif token.text.startswith("log_"):
            raise self._error(token, "write the logarithm to this base b as log(x)/log(b)")
        elif token.text in _ROUNDINGS:
            self._read_rounding(position)
        elif token.text in ("rfloor", "rceil"):
            tokens[position] = made(")", token)
        elif token.text == "sqrt":
            self._read_root(position)
        elif self._is_function(token):
            start = position + 1
            if self._at(start).kind == "^":
                if len(self._at(start + 1).text) > 1:  # TeX reads \sin^23x as the square of sin(3x)
                    return
                start = (partner(tokens, start + 1) or start + 1) + 1
            self._bracket_argument(start)

    def _brace_argument(self, position: int) -> int | None:
        """TeX takes one character or command as an argument. The position of the closing brace, if any."""
        tokens, token = self._tokens, self._at(position)
        is_number = token.kind == NUMBER and token.text.isdigit()
        if is_number or (token.kind == WORD and token.text.isalpha() and not self._is_function(token)):
            length = 1 if self._text.startswith(token.text, token.start) else len(token.text)
            first = token._replace(text=token.text[:length])
            rest = [Token(token.kind, token.text[1:], token.start + 1, token.end)] * (
                length < len(token.text)
            )
            tokens[position : position + 1] = [made("{", token), first, made("}", token), *rest]
        return partner(tokens, position)

    def _read_rounding(self, position: int) -> None:
        """One bracket of each kind stands for the nearest integer."""
        tokens, token = self._tokens, self._tokens[position]
        tokens[position] = made("(", token)
        closing = tokens[partner(tokens, position) or position]
        other = "\\rceil" if token.text == "lfloor" else "\\rfloor"
        name = "round" if self._text.startswith(other, closing.start) else _ROUNDINGS[token.text]
        tokens.insert(position, made(FUNCTION, token, name))

    def _read_root(self, position: int) -> None:
        tokens, token = self._tokens, self._tokens[position]
        index = tokens[position + 1 : position + 4]
        if [other.kind for other in index] != ["[", NUMBER, "]"]:
            if len(index[0].text) == 1 or self._is_command(index[0]):  # \sqrt xy is often meant otherwise
                self._brace_argument(position + 1)
        elif index[1].text in ("2", "3"):
            tokens[position : position + 4] = [
                token._replace(text="sqrt" if index[1].text == "2" else "cbrt")
            ]
        elif re.fullmatch("[1-9][0-9]*[02468]|[468]", index[1].text) and (
            end := partner(tokens, position + 4)
        ):
            root = argument_list(token, tokens[end], tokens[position + 4 : end + 1], [index[1]])
            tokens[position : end + 1] = [made(FUNCTION, token, "mpmath.root"), *root]

    def _read_logarithm(self, position: int, base: str) -> None:
        tokens, token = self._tokens, self._tokens[position]
        if self._is_command(token):
            self._bracket_argument(position + 1)
        elif self._at(position + 1).kind not in OPENING or any(
            other.text == token.text and after.kind not in OPENING for other, after in pairwise(tokens)
        ):
            return  # it is a name
        if (end := partner(tokens, position + 1)) is None:
            raise self._error(token, f"{token.text} needs parentheses around its argument")
        below = made(NUMBER if base.isdigit() else WORD, token, base)
        arguments = argument_list(token, tokens[end], [below], tokens[position + 1 : end + 1])
        tokens[position : end + 1] = [made(FUNCTION, token, LOGARITHM_TO_BASE), *arguments]

    def _bracket_argument(self, start: int) -> None:
        """Put parentheses around the x of \\sin x. Where its end is unclear, the parser will refuse it."""
        tokens, end = self._tokens, self._argument_end(start)
        if end is None:
            return
        following = self._at(end)
        # In \sin 2 \cdot x, and in \sin 2\sqrt{x}, the 2 may be a factor of the argument.
        is_constant = all(token.kind == NUMBER or token.text == "pi" for token in tokens[start:end])
        if is_constant and self._begins_enclosed(end):
            return
        is_factor = following.kind == "*" and not is_constant
        if following.kind in _AFTER_ARGUMENT or self._is_function(following) or is_factor:
            tokens[start:end] = argument_list(tokens[start], tokens[end - 1], tokens[start:end])

    def _begins_enclosed(self, position: int) -> bool:
        """Whether a root, a rounding or a modulus begins here: a function that is set without its name."""
        token = self._at(position)
        if token.kind == "|":
            return not sum(other.kind == "|" for other in self._tokens[:position]) % 2
        return self._text.startswith(("\\sqrt", "\\lfloor", "\\lceil"), token.start)

    def _argument_end(self, start: int) -> int | None:
        """After a fraction, a root, a modulus, or a name with a number or pi as its coefficient."""
        tokens, token = self._tokens, self._at(start)
        if token.kind == "|":
            bars = (place for place in range(start + 1, len(tokens)) if tokens[place].kind == "|")
            closing = next(bars, None)
            return closing and closing + 1
        if token.kind == "frac" or (self._is_command(token) and token.text in ("sqrt", "cbrt")):
            closing = partner(tokens, start + 1)
            if closing and token.kind == "frac":
                closing = partner(tokens, closing + 1)
            return closing and closing + 1
        end = start + (token.kind == NUMBER)
        name = self._at(end)
        if end > start and name.kind == WORD and not self._is_command(name) and name.start != token.end:
            return None  # \ln 2 x
        end += self._at(end).text == "pi"
        end += self._at(end).kind == WORD and not self._is_function(self._at(end))
        return end if end > start else None
