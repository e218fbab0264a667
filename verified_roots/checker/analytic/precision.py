"""The only search that the checker does: a few precisions, and a few halvings of a region."""

from collections.abc import Callable

from ..core.boxes import Extent, Infinity
from ..core.numbers import bit_size
from ..core.reader import Value
from ..core.statement import Statement
from .evaluation import Context, Evaluation, Region
from .intervals import Range, closed

FREE_BITS = 65_536  # tried unasked, whatever the length of the file
MAX_DEPTH, MAX_PARTS = 12, 256


class StatementContext(Context):
    """The context of a statement, with the highest precision that is tried unasked."""

    def __init__(self, statement: Statement) -> None:
        super().__init__(statement.graph)
        self.statement = statement
        constants = map(self.graph.constant, self.graph.walk(*statement.equations))
        self.constant_bits = max((bit_size(c) for c in constants if c is not None), default=0)
        # A short text such as 1e-999999 must not buy millions of bits.
        self.ceiling = FREE_BITS + 64 * max(map(len, statement.document.strings()))
        self._expressions: dict[str, int] = {}

    def expression(self, value: Value) -> int:
        if value.text() not in self._expressions:
            self._expressions[value.text()] = self.graph.read(value)
        return self._expressions[value.text()]

    def hint(self, value: Value, default: int = 0) -> int:
        """The `bits` of a step or a witness."""
        return value.get("bits", default).integer(least=0)


class ConditionProver:
    """Tries to show the conditions of one step or witness. Every trial is sound, so any success will do."""

    def __init__(self, context: StatementContext, region: Region, hint: int) -> None:
        self.context = context
        needed = max(x.length_in_bits for x in region)
        self.may_halve = needed <= context.ceiling
        base = min(needed + 64, context.ceiling)
        top = max(base, hint + 16, min(context.constant_bits + 64, context.ceiling))
        self.usual = sorted({-(-bits // 64) * 64 for bits in (128 if base > 256 else base, base, top)})
        self.raised = sorted({top + min(extra, 4096) for extra in (top, 3 * top, 15 * top)})
        self.precisions = self.usual + self.raised

    def shows(self, test: Callable[[int], bool]) -> bool:
        return any(map(test, self.precisions))

    def shows_on(self, region: Region, test: Callable[[Region, int], bool]) -> bool:
        """For a property that holds on a region if it holds on parts that cover it."""
        return (
            any(test(region, bits) for bits in self.usual)
            or (self.may_halve and _holds_on_parts(region, lambda part: test(part, self.usual[-1])))
            or any(test(region, bits) for bits in self.raised)
        )

    def evaluates(self, region: Region, test: Callable[[Evaluation], bool]) -> bool:
        return self.shows_on(region, lambda part, bits: test(Evaluation(self.context, part, bits)))


def _holds_on_parts(region: Region, test: Callable[[Region], bool]) -> bool:
    if not all(x.bounded for x in region) or all(x.is_point for x in region):
        return False
    failed, parts = [(region, 0)], 1
    while failed:
        box, depth = failed.pop()
        parts += 1
        if depth == MAX_DEPTH or parts > MAX_PARTS:
            return False
        axis = max(range(len(box)), key=lambda i: box[i].width)
        halves = [with_side(box, axis, half) for half in box[axis].cut(box[axis].middle)]
        failed += [(half, depth + 1) for half in halves if not test(half)]
    return True


def with_side(region: Region, axis: int, side: Range) -> Region:
    return (*region[:axis], side, *region[axis + 1 :])


def region_of(extent: Extent) -> Region:
    return tuple(closed(*(None if isinstance(end, Infinity) else end for end in span)) for span in extent)


def inside(region: Region, outer: Region) -> bool:
    return all(x <= y for x, y in zip(region, outer, strict=True))
