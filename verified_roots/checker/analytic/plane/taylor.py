"""The Taylor coefficients of an expression on a disc, where it is shown to be analytic."""

from contextlib import suppress

from ...core.meter import charge, reserve
from . import coefficients as series
from . import elementary
from .coefficients import Series
from .discs import Disc, NoBound, operation_cost
from .expressions import Plane
from .germs import Germs


class Taylor:
    """A node is analytic on a disc if no divisor in it may be 0 there, and no guard may be on its cut."""

    def __init__(self, plane: Plane, at_middles: bool = False) -> None:
        """With `at_middles`, each parameter is the middle of its interval."""
        self.plane = plane
        self._fixed = {k: (low + high) / 2 for k, (low, high) in plane.intervals.items() if at_middles}
        self._constants: dict[int, Germs] = {}
        self._programs: dict[int, tuple[list[int], list[int]]] = {}

    def _program(self, top: int) -> tuple[list[int], list[int]]:
        """The constants, and the other nodes, each after its operands and guards."""
        if top not in self._programs:
            plane, moving = self.plane, dict[int, None]()
            for node in filter(plane.varies, plane.plan(top)):
                for guard in plane.guards(node):
                    moving.update(dict.fromkeys(filter(plane.varies, plane.graph.walk(guard, known=moving))))
                moving[node] = None
            used = {top, *(k for node in moving for k in plane.graph[node].operands)}
            self._programs[top] = (
                [k for k in used if not plane.varies(k)],
                [k for k in moving if k != plane.z],
            )
        return self._programs[top]

    def series(self, top: int, z: Disc, length: int) -> Series:
        """Encloses so many coefficients at each point of the disc, or raises NoBound."""
        found = self.all_series(top, z, length)[top]
        return found + [z.whole(0)] * (length - len(found))

    def constant(self, node: int, bits: int) -> Disc:
        if bits not in self._constants:
            if len(self._constants) > 16:
                self._constants.clear()
            fixed = {k: Disc.of(bits, value) for k, value in self._fixed.items()}
            self._constants[bits] = Germs(self.plane, Disc.of(bits, 0), None, fixed)
        return self._constants[bits][node].disc

    def all_series(self, top: int, z: Disc, length: int) -> dict[int, Series]:
        """Those of the nodes and guards that contain z, and of their operands."""
        plane, (constants, moving) = self.plane, self._program(top)
        reserve(4 * (z.bits + 512) * length * (len(constants) + len(moving)))
        charge((len(constants) + len(moving) * length) * operation_cost(0))
        values = {k: [self.constant(k, z.bits)] for k in constants}
        values[plane.z] = [z, z.whole(1)][:length]
        powers: dict[int, dict[int, Series]] = {}
        for node in moving:
            op, operands, n = plane.graph[node]
            if op == "ipow":
                values[node] = series.power(
                    values[operands[0]], n, length, powers.setdefault(operands[0], {})
                )
            else:
                values[node] = self._operate(node, values, length)
        return values

    def value(self, top: int, z: Disc) -> Disc | None:
        with suppress(NoBound):
            return self.series(top, z, 1)[0]
        return None

    def is_analytic(self, top: int, z: Disc) -> bool:
        """Only divisors and guards are evaluated, so the node's own values may be too large to bound."""
        plane = self.plane
        for node in filter(plane.varies, plane.plan(top)):
            divisor = plane.divisor(node)
            if divisor is not None and not ((value := self.value(divisor, z)) and value.excludes_zero):
                return False
            if not all((value := self.value(guard, z)) and value.is_off_cut for guard in plane.guards(node)):
                return False
        return True

    def _operate(self, node: int, values: dict[int, Series], length: int) -> Series:
        plane = self.plane
        op, operands, _ = plane.graph[node]
        a, b = values[operands[0]], values[operands[-1]]
        if op in ("add", "sub", "neg"):
            return series.total([] if op == "neg" else a, b if op == "add" else [-term for term in b])
        if op in ("mul", "div"):
            return [
                term.checked()
                for term in series.product(a, b if op == "mul" else series.inverse(b, length), length)
            ]
        if not all(values[guard][0].is_off_cut for guard in plane.guards(node)):
            raise NoBound
        result = series.composed(series.coefficients(plane, node, a[0], length), a, length)
        if op != "pow":
            return result
        exponent = series.product(b, result, length)
        return series.composed(series.by_factorials([elementary.exp(exponent[0])], length), exponent, length)

    def zeros_near(self, top: int, centre: Disc, count: int, inner: Disc, outer: Disc) -> bool:
        """Whether each closed disc about a point of `centre`, of a radius between these, holds so many zeros.

        On its circle the term of that degree outweighs all others together: Rouché's theorem.
        """
        for length in (count + 1, count + 3, count + 7):
            with suppress(NoBound):
                terms = self.series(top, centre, length)
                higher = [*terms[count + 1 :], self.series(top, centre + outer.about_zero, length + 1)[-1]]
                below = above = centre.whole(0)
                for term in terms[:count]:
                    below = (below + term.most) * inner.inverse()
                for term in reversed(higher):
                    above = (above + term.most) * outer
                if (below + above).is_below(terms[count].least):
                    return True
        return False
