"""A verified statement in words. Numbers are quoted from the file, so nothing is rounded."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping

from .boxes import contains
from .reader import Value
from .statement import Statement, corners

_LONG_DIGITS = re.compile(r"[0-9]{61,}")


def printable(text: str) -> str:
    """The text with control characters, and whatever else a terminal might obey, written as escapes."""
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def _short_forms(texts: Collection[str], others: Collection[str]) -> dict[str, str]:
    """Each number without the middle of its long runs of digits, unless another would then look alike."""
    short = {
        text: _LONG_DIGITS.sub(lambda m: f"{m[0][:24]}<{len(m[0]) - 32} digits>{m[0][-8:]}", text)
        for text in {*texts, *others}
    }
    counts = Counter(short.values())
    return {text: short[text] if counts[short[text]] == 1 else text for text in texts}


def _box(names: Iterable[str], ends: Iterable[Iterable[Value]], short: Mapping[str, str]) -> str:
    sides = ([short.get(end.text(), end.text()) for end in pair] for pair in ends)
    return ", ".join(
        f"{name} = {low}" if low == high else f"{name} in [{low}, {high}]"
        for name, (low, high) in zip(names, sides, strict=True)
    )


def _headline(statement: Statement) -> str:
    kind = "complex" if statement.graph.is_complex else "real"
    count = sum(contains(statement.domain, root.box) for root in statement.roots)
    roots = f"{count} distinct {kind} roots" if count != 1 else f"1 {kind} root"
    if on_edge := len(statement.roots) - count:
        which = "1 enclosure overlaps" if on_edge == 1 else f"{on_edge} enclosures overlap"
        known = f"{count} to {count + on_edge} distinct {kind} roots"
        edge = f"{which} its edge, where a root may lie outside"
        if statement.complete:
            return f"The domain holds {known}: {edge}."
        listed = f"of the enclosed roots, the domain holds {count} to {count + on_edge}: {edge}."
        if statement.undecided:
            return f"Incomplete: {listed} Any other {kind} root in the domain lies in an undecided region."
        return f"{listed.capitalize()} Nothing is claimed about other roots."
    if statement.complete:
        return f"The domain holds exactly {roots}." if count else f"There is no {kind} root in the domain."
    if not count and not statement.exhaustive:
        if statement.counts:
            return "Incomplete: the whole domain is undecided, and only the counts below are proved."
        return "Incomplete: nothing is proved, since the whole domain is undecided."
    if not count:
        return f"Incomplete: any {kind} root in the domain lies in an undecided region."
    if statement.undecided:
        return (
            f"Incomplete: the enclosures hold {roots}; any other in the domain lies in an undecided region."
        )
    return f"The enclosures hold {roots}. Nothing is claimed about other roots."


def describe(statement: Statement, trusted: Collection[str]) -> str:
    """The problem in full, and then the answer."""
    document, problem = statement.document, statement.document["problem"]
    names = [printable(name) for name in statement.graph.variables]
    lines = [
        f"Equation: {printable(' '.join(text.text().split()))} = 0" for text in problem["equations"].entries()
    ]
    # A letter that is not ASCII may look like another name, such as e or another variable, or be invisible.
    lines += [f"The variable {name} is spelled {name!a}." for name in names if not name.isascii()]
    if count := len(statement.parameters):
        from .parameters import remarks

        names, parameters = names[:-count], names[-count:]
        intervals = (problem["parameters"][name].entries() for name in statement.graph.variables[-count:])
        lines.append(f"Parameters: {_box(parameters, intervals, {})}")
        lines += remarks(statement.graph, statement.equations)
    if statement.graph.is_complex:
        names = [f"Re {names[0]}", f"Im {names[0]}"]
    lines.append(f"Domain: {_box(names, (span.entries() for span in problem['domain'].entries()), {})}")
    lines.append(_headline(statement))
    short = _short_forms(
        [*document["roots"].strings()], [*problem["domain"].strings(), *document["undecided"].strings()]
    )
    if statement.roots:
        lines.append("Each enclosure holds exactly one root:")
    for root, entry in zip(statement.roots, document["roots"].entries(), strict=True):
        notes = f"multiplicity {root.multiplicity or 'not stated'}"
        if not contains(statement.domain, root.box):
            notes += "; it overlaps the domain's edge, so the root may lie outside the domain"
        lines.append(f"  {_box(names, corners(entry, len(names)), short)} ({notes})")
    for index, entry in enumerate(document["undecided"].entries()):
        lines.append(f"Undecided: {_box(names, corners(entry, len(names)), short)}")
        if count := statement.counts.get(index, 0):
            where = "It" if statement.graph.is_complex else "The disc on this diameter"
            lines.append(
                f"  {where} holds exactly {count} complex zero{'s' * (count > 1)}, with multiplicity."
            )
    if trusted:
        lines.append(f"Arb was trusted for: {', '.join(sorted(trusted))}.")
    return "\n".join(lines)
