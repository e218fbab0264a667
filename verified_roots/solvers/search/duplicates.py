"""One root for each that was found from several pieces, as happens on and near a cut."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Sequence

from flint import arb, ctx

from ...arithmetic.interval import Span
from .pieces import Piece
from .proof import WitnessedRoot


def _projection(root: WitnessedRoot) -> tuple[float, float]:
    """Bounds of a fixed combination of the coordinates, which few different roots share."""
    total = sum((arb(value) * (1 + axis * 0.6180339) for axis, value in enumerate(root.coordinates)), arb(0))
    middle, radius = (max(min(float(part), 1e300), -1e300) for part in (total, total.rad()))
    room = 2 * radius + abs(middle) * 2.0**-48 + 1e-300
    return middle - room, middle + room


def distinct_roots(beside: Sequence[WitnessedRoot], claims: Sequence[Piece]) -> list[WitnessedRoot]:
    """The roots `beside` and those of the pieces, each once. Each piece gets the step that names its root.

    Hypothesis: in several unknowns, two of the roots are the same exactly if their regions overlap. On the
    line each lies inside a piece of its own.
    """
    ctx.prec = 64
    roots: list[WitnessedRoot] = []
    places: dict[int, int] = {}
    seen: list[tuple[float, int]] = []
    widest = 0.0
    for root in (*beside, *(piece.root for piece in claims if piece.root)):
        if root.serial in places:
            continue
        place = places[root.serial] = len(roots)
        if len(root.box) > 1:
            low, high = _projection(root)
            widest = max(widest, high - low)
            near = seen[bisect_left(seen, (low - widest, 0)) : bisect_left(seen, (high, len(roots)))]
            place = next((k for _, k in near if all(map(Span.overlaps, roots[k].region, root.region))), place)
            if place < len(roots):
                # The enclosure must lie in both boxes.
                roots[place], places[root.serial] = roots[place].confined(root.region), place
                continue
            insort(seen, (low, place))
        roots.append(root)
    for piece in claims:
        if piece.root:
            listed = roots[places[piece.root.serial]]
            own = {} if listed.serial == piece.root.serial else piece.root.box_keys
            piece.steps = [{"rule": "root", "index": listed.serial, **own}]
    return roots
