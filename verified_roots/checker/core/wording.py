"""A verified statement in words. Numbers are quoted from the file, so nothing is rounded."""

import re
from collections.abc import Collection, Iterable

from .boxes import contains
from .reader import Value
from .statement import Statement, corners

_LONG_DIGITS = re.compile(r"[0-9]{61,}")
_LONGEST_TEXT = 400


def printable(text: str) -> str:
    """The text with control characters, and whatever else a terminal might obey, written as escapes."""
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def _shortened(value: Value) -> str:
    text = _LONG_DIGITS.sub(lambda m: f"{m[0][:24]}<{len(m[0]) - 32} digits>{m[0][-8:]}", value.text())
    if len(text) > _LONGEST_TEXT:
        text = f"{text[:200]}<middle of {len(value.text())} characters left out>{text[-100:]}"
    return printable(text)


def _box(names: Iterable[str], ends: Iterable[Iterable[Value]]) -> str:
    return ", ".join(
        f"{name} = {_shortened(low)}"
        if low.raw == high.raw
        else f"{name} in [{_shortened(low)}, {_shortened(high)}]"
        for name, (low, high) in zip(names, ends, strict=True)
    )


def _headline(statement: Statement) -> str:
    count = len(statement.roots)
    kind = "complex" if statement.graph.is_complex else "real"
    roots = f"{count} distinct {kind} roots" if count != 1 else f"1 {kind} root"
    inside = all(contains(statement.domain, root.box) for root in statement.roots)
    if statement.complete and not count:
        return f"There is no {kind} root in the domain."
    if statement.complete and inside:
        return f"The domain holds exactly {roots}."
    if statement.complete:
        return f"The enclosures hold {roots}, and the domain holds no other."
    if not count and not statement.exhaustive:
        return "Incomplete: nothing is proved, since the whole domain is undecided."
    if not count:
        return f"Incomplete: any {kind} root in the domain lies in an undecided region."
    if statement.undecided:
        return (
            f"Incomplete: the enclosures hold {roots}; any other in the domain lies in an undecided region."
        )
    return f"The enclosures hold {roots}. Nothing is claimed about other roots."


def describe(statement: Statement, trusted: Collection[str]) -> str:
    document, dimension = statement.document, statement.dimension
    problem = document["problem"]
    names = [_shortened(name) for name in problem["variables"].entries()]
    # A letter that is not ASCII may look like another name, such as e or the other variable, or be invisible.
    spelled = [f"The variable {name} is spelled {name!a}." for name in names if not name.isascii()]
    if statement.graph.is_complex:
        names = [f"Re {names[0]}", f"Im {names[0]}"]
    lines = [f"Equation: {_shortened(equation)} = 0" for equation in problem["equations"].entries()]
    lines += spelled
    lines.append(f"Domain: {_box(names, (span.entries() for span in problem['domain'].entries()))}")
    lines.append(_headline(statement))
    if statement.roots:
        lines.append("Each enclosure holds exactly one root:")
    for root, entry in zip(statement.roots, document["roots"].entries(), strict=True):
        notes = f"multiplicity {root.multiplicity or 'not stated'}"
        if not contains(statement.domain, root.box):
            notes += "; it overlaps the domain's edge, so the root may lie outside the domain"
        lines.append(f"  {_box(names, corners(entry, dimension))} ({notes})")
    lines += [
        f"Undecided: {_box(names, corners(entry, dimension))}" for entry in document["undecided"].entries()
    ]
    if trusted:
        lines.append(f"Arb was trusted for: {', '.join(sorted(trusted))}.")
    return "\n".join(lines)
