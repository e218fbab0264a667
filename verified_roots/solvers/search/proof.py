"""The steps of a subdivision proof, kept as numbers and expressions until a certificate is asked for."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from flint import fmpq

from ...arithmetic.convert import witness_text
from ...arithmetic.interval import Box, Domain, Interval
from ...symbolic.expression import Expression
from ...symbolic.printing import to_text
from ..answer import IsolatedRoot, Witness, interval_witness

Step = dict[str, object]

_NEW_STEPS = frozenset({"charts", "combine", "eliminate", "pair", "prune"})

BASE_BITS = 64  # the checker never works with fewer


def precision_hint(bits: int) -> Step:
    return {"bits": bits + 32} if bits > BASE_BITS else {}


def bound_keys(order: int, centre: Sequence[fmpq | None], bits: int) -> Step:
    """The keys that describe a bound."""
    return {"order": order, "centre": list(centre), **precision_hint(bits)} if order else precision_hint(bits)


def written(keys: Mapping[str, object]) -> Witness:
    return {key: _written(value) for key, value in keys.items()}


def _written(value: object) -> object:
    if isinstance(value, fmpq):
        return witness_text(value)
    if isinstance(value, Expression):
        return to_text(value)
    if isinstance(value, Interval):
        return interval_witness(value)
    if isinstance(value, dict):
        return written(value)
    return [_written(entry) for entry in value] if isinstance(value, list | tuple) else value


class WitnessedRoot(IsolatedRoot):
    """A root that is the only one in `box`. The steps of the proof refer to it by `serial`."""

    serial: int
    box: Box

    @abstractmethod
    def witness(self, enclosure: Box) -> Step:
        """The keys of the root's witness, but for `box`."""

    @property
    @abstractmethod
    def box_keys(self) -> Step:
        """The keys by which a step `root` shows that `box` holds one root at most, for a regular root."""

    @abstractmethod
    def confined(self, region: Domain) -> WitnessedRoot:
        """The same root, with enclosures that keep to this region about it too."""


def renumbered(steps: Sequence[Step], serials: Sequence[int]) -> list[Step]:
    """The steps, with each root's serial replaced by its place among the `serials`."""
    places: dict[object, int] = {serial: place for place, serial in enumerate(serials)}
    return [{**step, "index": places[step["index"]]} if step["rule"] == "root" else step for step in steps]


@dataclass(frozen=True)
class SubdivisionProof:
    steps: Sequence[Step]

    def write(self, listed: Sequence[tuple[WitnessedRoot, Box]], exhaustive: bool) -> Witness:
        roots = [written({"box": root.box, **root.witness(enclosure)}) for root, enclosure in listed]
        steps = (
            [*map(written, renumbered(self.steps, [root.serial for root, _ in listed]))] if exhaustive else []
        )
        is_new = any(map(_needs_format_2, (*roots, *steps)))
        return {"format": 1 + is_new, "rule": "subdivision", "roots": roots, "steps": steps}


def _needs_format_2(keys: Witness) -> bool:
    """For a step or a root's witness."""
    if "curve" in keys:
        return True
    if "rule" not in keys:
        is_contraction_on_line = "centre" in keys and len(keys["box"]) == 1
        return is_contraction_on_line or "places" in keys or any(map(_needs_format_2, keys.get("steps", ())))
    return keys["rule"] in _NEW_STEPS or "box" in keys or "branches" in keys or "series" in keys
