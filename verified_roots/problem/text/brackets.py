"""Find one's way among tokens, and make new ones at the place of old ones."""

from collections.abc import Sequence

from .tokens import OPENING, Token

CLOSING = frozenset(OPENING.values())


def partner(tokens: Sequence[Token], opening: int) -> int | None:
    """The position of the bracket that closes the one here; None if there is no such pair."""
    if opening >= len(tokens) or tokens[opening].kind not in OPENING:
        return None
    depth = 0
    for position in range(opening, len(tokens)):
        kind = tokens[position].kind
        depth += (kind in OPENING) - (kind in CLOSING)
        if not depth:
            return position if OPENING[tokens[opening].kind] == kind else None
    return None


def separated(tokens: Sequence[Token], separator: str = ",") -> list[list[Token]]:
    """The runs between the tokens of this text that are outside all brackets."""
    runs: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token.kind in OPENING) - (token.kind in CLOSING)
        if token.text == separator and not depth:
            runs.append([])
        else:
            runs[-1].append(token)
    return runs


def inside(tokens: Sequence[Token]) -> list[Token] | None:
    """What a pair of brackets around all the tokens holds, if there is one."""
    return list(tokens[1:-1]) if partner(tokens, 0) == len(tokens) - 1 else None


def made(kind: str, at: Token, text: str = "") -> Token:
    return Token(kind, text or kind, at.start, at.end)


def argument_list(first: Token, last: Token, *arguments: Sequence[Token]) -> list[Token]:
    """The arguments in parentheses, which stand where the two tokens do."""
    listed = [token for argument in arguments for token in (*argument, made(",", (argument or [last])[-1]))]
    return [made("(", first), *listed[:-1], made(")", last)]
