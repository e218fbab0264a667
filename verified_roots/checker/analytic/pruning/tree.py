"""The step `prune`: a tree of operations on cells, none of which drops a common zero of the subjects."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice

from ...core.errors import Rejected
from ...core.meter import charge
from ...core.reader import Value
from ..evaluation import Region
from ..intervals import POSITIVE, Range, closed, to_fixed
from ..precision import ConditionProver, StatementContext
from .kernel import Memo
from .machine import Machine
from .machines import DEFAULT_PLACES, MAX_PLACES, machines_of, precisions
from .models import Linearisation, Model
from .propagation import Cell, Propagation
from .regular import analytic_ranges
from .scale import Pair

MAX_ROUNDS, MAX_EXPONENT, MAX_END = 64, 4096, 2**1024
UNIT_BITS = 10  # a side is at least 2^(UNIT_BITS - 1) and less than 2^UNIT_BITS units long
_DIGITS = {
    c: k % 32 for k, c in enumerate("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_")
}
_NUMBER = re.compile(r"[g-z0-9_-]*[A-Za-f]")
_FAULT = re.compile(r"[^A-Za-z0-9_-]|[g-z0-9_-](?:[g-z0-9_-]{15}|\Z)")
_CHUNK = 1 << 16


def _number(text: str) -> int:
    number = 0
    for character in reversed(text):
        number = number << 5 | _DIGITS[character]
    return number


def read_numbers(tree: Value) -> Iterator[int]:
    text, known = tree.text(), Memo(_number, 1 << 17)
    charge(300 * len(text))
    if _FAULT.search(text):
        raise tree.malformed("expected a string of numbers, each of 16 digits at most")

    def chunks() -> Iterator[Iterator[int]]:
        start = 0
        while start < len(text):
            tokens = _NUMBER.findall(text, start, start + _CHUNK)
            start += sum(map(len, tokens))
            yield map(known.__getitem__, tokens)

    return chain.from_iterable(chunks())


class _Trial:
    """The tests at one precision. Cells are counted in units that are 2^shift times those of the machine."""

    def __init__(self, machine: Machine, region: Region, shift: int) -> None:
        self.machine, self.shift = machine, shift
        self.lows, self.highs = zip(*map(machine.scale.enclose, region), strict=True)
        self.propagation = Propagation(machine)

    @cached_property
    def linearisation(self) -> Linearisation:
        return Linearisation(self.machine)

    def scaled(self, cell: Cell) -> Cell:
        if not self.shift:
            return cell
        return [end << self.shift for end in cell[0]], [end << self.shift for end in cell[1]]

    def confines(self, cell: Cell, rounds: int, goal: Cell | None) -> bool:
        lows, highs = self.scaled(cell)
        common = list(map(max, lows, self.lows)), list(map(min, highs, self.highs))
        return self.propagation.confines(common, rounds, goal and self.scaled(goal))


class _Tree:
    """One method per operation. Each works on `cell`, the top of the stack, which is None once it is removed.

    The lists of a cell are never changed, for other cells and models share them.
    """

    def __init__(
        self, context: StatementContext, region: Region, subjects: tuple[int, ...], step: Value
    ) -> None:
        self.tree, self.region, self.count = step["tree"], region, len(subjects)
        self.numbers = read_numbers(self.tree)
        places = step.get("places", DEFAULT_PLACES).integer(1, MAX_PLACES)
        machines, tries = machines_of(context), precisions(places)
        self.places = tries[0][0]
        self.least_unit = self.places - places
        self.trials: Memo[int, _Trial] = Memo(
            lambda k: _Trial(machines.get(subjects, *tries[k]), region, tries[k][0] - self.places)
        )
        self.levels = range(len(tries))
        self.done = 0
        self.opened: list[Region] = []
        sides = [self._rounded(x) for x in region]
        self.stack: list[Cell] = [([low for low, _ in sides], [high for _, high in sides])]
        self.linearised: tuple[Cell, list[int]] | None = (
            None  # of the top cell: its model's cell and exponents
        )
        self.models: dict[int, Model] = {}  # by level, formed when first needed

    def run(self) -> list[Region]:
        operations: list[Callable[[Cell], None]] = [
            *(self.open, self.cut, self.propagate, self.refute, self.linearise, self.narrow, self.exclude)
        ]
        cost = 2000 + 500 * len(self.region)
        for code in self.numbers:
            if code >= len(operations):
                raise self.tree.malformed(f"operation {self.done}: the code {code} is not defined")
            if not self.stack:
                raise self.fault("no cell is left")
            charge(cost)
            operations[code](self.stack[-1])
            self.done += 1
        self.tree.require(not self.stack, "the tree ends before every cell is removed")
        return self.opened

    def fault(self, complaint: str) -> Rejected:
        return Rejected(f"{self.tree.path}: operation {self.done}: {complaint}")

    def open(self, cell: Cell) -> None:
        charge(20_000 * len(self.region))
        one = 1 << self.places
        sides = zip(self.region, *cell, strict=True)
        common = tuple(x & closed(Fraction(low, one), Fraction(high, one)) for x, low, high in sides)
        if any(x.empty for x in common):
            raise self.fault("the cell does not meet the region")
        self.opened.append(common)
        self._remove()

    def cut(self, cell: Cell) -> None:
        axis, a = self._take(2)
        lows, highs = cell
        low, high = self._side(cell, axis)
        at = low + (a << self._unit(low, high))
        if not low < at < high:
            raise self.fault("the cut is not strictly inside the cell")
        self._remove()
        self.stack += (_with(lows, axis, at), highs), (lows, _with(highs, axis, at))

    def propagate(self, cell: Cell) -> None:
        rounds, counts = self._rounds(), self._take(2 * len(self.region))
        lows, highs = goal = cell[0][:], cell[1][:]
        for axis, (a, b) in enumerate(zip(counts[::2], counts[1::2], strict=True)):
            if a or b:
                lows[axis], highs[axis] = self._trimmed(lows[axis], highs[axis], a, b)
        if not any(self.trials[k].confines(cell, rounds, goal) for k in self.levels):
            raise self.fault("propagation does not confine the zeros to the trimmed cell")
        self.stack[-1] = goal

    def refute(self, cell: Cell) -> None:
        rounds = self._rounds()
        if not any(self.trials[k].confines(cell, rounds, None) for k in self.levels):
            raise self.fault("propagation does not empty a range")
        self._remove()

    def linearise(self, cell: Cell) -> None:
        exponents = self._signed()
        if max(map(abs, exponents)) > MAX_EXPONENT:
            raise self.fault(f"an exponent is beyond {MAX_EXPONENT}")
        self.linearised, self.models = (cell, exponents), {}

    def narrow(self, cell: Cell) -> None:
        axis, a, b = self._take(3)
        low, high = self._side(cell, axis)
        first, last = self._trimmed(low, high, a, b) if a or b else (low, high)
        slabs = [slab for slab in ((low, first), (last, high)) if slab[0] < slab[1]]
        self._require_excluded(cell, axis, slabs, "a slab")
        self.stack[-1] = _with(cell[0], axis, first), _with(cell[1], axis, last)

    def exclude(self, cell: Cell) -> None:
        self._require_excluded(cell, 0, [self._side(cell, 0)], "the cell")
        self._remove()

    def _require_excluded(self, cell: Cell, axis: int, slabs: list[Pair], name: str) -> None:
        weights = self._signed()
        if self.linearised is None:
            raise self.fault("the cell has no model")
        for k in self.levels:
            trial = self.trials[k]
            if k not in self.models:
                self.models[k] = trial.linearisation.on(trial.scaled(self.linearised[0]), self.linearised[1])
            scaled = [(low << trial.shift, high << trial.shift) for low, high in slabs] if k else slabs
            if self.models[k].excludes(weights, trial.scaled(cell), axis, scaled):
                return
        raise self.fault(f"the model does not exclude {name}")

    def _remove(self) -> None:
        self.stack.pop()
        self.linearised = None

    def _take(self, count: int) -> list[int]:
        numbers = list(islice(self.numbers, count))
        if len(numbers) < count:
            raise self.fault("the tree ends inside it")
        return numbers

    def _signed(self) -> list[int]:
        return [~(k >> 1) if k & 1 else k >> 1 for k in self._take(self.count)]

    def _rounds(self) -> int:
        (rounds,) = self._take(1)
        if rounds > MAX_ROUNDS:
            raise self.fault(f"there are more than {MAX_ROUNDS} rounds")
        return rounds

    def _side(self, cell: Cell, axis: int) -> Pair:
        if axis >= len(self.region):
            raise self.fault("the axis is out of range")
        return cell[0][axis], cell[1][axis]

    def _unit(self, low: int, high: int) -> int:
        """The binary logarithm of the unit of a side."""
        unit = (high - low).bit_length() - UNIT_BITS
        if unit < self.least_unit:
            raise self.fault("the unit of a side is below 2^-places")
        return unit

    def _trimmed(self, low: int, high: int, a: int, b: int) -> Pair:
        unit = self._unit(low, high)
        low, high = low + (a << unit), high - (b << unit)
        if low >= high:
            raise self.fault("nothing is left of a trimmed side")
        return low, high

    def _rounded(self, x: Range) -> Pair:
        unit = self._unit(0, to_fixed(x.width, self.places))
        low, high = to_fixed(x.low.value, self.places - unit), -to_fixed(-x.high.value, self.places - unit)
        return low << unit, high << unit


def _with(ends: list[int], axis: int, end: int) -> list[int]:
    ends = ends[:]
    ends[axis] = end
    return ends


def prune(
    context: StatementContext, region: Region, subjects: tuple[int, ...], step: Value, prover: ConditionProver
) -> list[Region]:
    """Conclusion: each common zero of the subjects in the region lies in a returned region."""
    step.require(
        all(x.bounded and x.width > 0 and x.modulus <= MAX_END for x in region),
        "the region must lie within 2^1024, with sides of positive length",
    )
    tree = _Tree(context, region, subjects, step)
    machine = tree.trials[0].machine
    step.require(machine.constants_defined, "a constant is not shown to be defined")
    for base in machine.program.bases:
        step.require(
            _is_positive(context, region, base, tree.places, prover), "a base is not shown to be positive"
        )
    return tree.run()


def _is_positive(
    context: StatementContext, region: Region, base: int, places: int, prover: ConditionProver
) -> bool:
    machine = machines_of(context).get((base,), *precisions(places)[0])
    ranges = analytic_ranges(machine, [machine.scale.enclose(x) for x in region])
    if ranges and ranges.lows[machine.program.results[0]] > 0:
        return True
    return prover.evaluates(region, lambda on: on[base].range <= POSITIVE)
