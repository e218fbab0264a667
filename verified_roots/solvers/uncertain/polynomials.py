"""The sign of an expression that is a polynomial in one unknown, with ranges for coefficients."""

from flint import ctx, fmpq, fmpq_poly

from ...arithmetic.ranges import NON_NEGATIVE, ONE, ZERO, Range
from ...symbolic.expression import Op
from .space import Place

Polynomial = dict[int, Range]  # the coefficient of each power that occurs

_HIGHEST_DEGREE = 1000
_MOST_PRODUCTS = 20_000
_NOTHING = Range.point(ZERO)


def multiplied_out(place: Place, top: int, axis: int) -> Polynomial | None:
    """Conclusion: where the node is defined in the region, it is a polynomial with such coefficients."""
    graph = place.space.graph
    done: dict[int, Polynomial] = {graph.unknowns[axis]: {1: Range.point(ONE)}}
    for k in graph.plan(top):
        op, operands = graph[k][:2]
        if not any(operand in done for operand in operands):
            continue
        constants = {j: place.evaluation.range(j) for j in operands if j not in done}
        bounded = {j: {0: values} for j, values in constants.items() if values and values.span.bounded()}
        if len(bounded) < len(constants):
            return None
        a, b = (done.get(j) or bounded[j] for j in (operands[0], operands[-1]))
        ctx.prec = place.bits
        total: Polynomial | None = None
        if op in (Op.ADD, Op.SUB, Op.NEG):
            total = {} if op is Op.NEG else dict(a)
            for power, c in b.items():
                total[power] = total.get(power, _NOTHING) + (c if op is Op.ADD else -c)
        elif op is Op.MUL:
            total = _product(a, b)
        elif op is Op.DIV and operands[1] in bounded and b[0].sign and (inverse := b[0].reciprocal()):
            total = _product(a, {0: inverse})
        elif op is Op.POW and (exponent := graph[operands[1]].integer) is not None and exponent >= 0:
            total = {0: Range.point(ONE)}
            for bit in f"{exponent:b}":
                total = total and _product(total, total)
                total = total and _product(total, a) if bit == "1" else total
        if total is None:
            return None
        graph.work += len(b) if op in (Op.ADD, Op.SUB) else len(total)
        done[k] = total
    return done.get(top)


def _product(a: Polynomial, b: Polynomial) -> Polynomial | None:
    if max(a) + max(b) > _HIGHEST_DEGREE or len(a) * len(b) > _MOST_PRODUCTS:
        return None
    total: Polynomial = {}
    for j, c in a.items():
        for k, d in b.items():
            total[j + k] = total.get(j + k, _NOTHING) + c * d
    return total


def is_positive(polynomial: Polynomial, x: Range, sign: int) -> bool:
    """Whether Descartes' rule shows `sign` times each such polynomial to be positive on x."""
    degree = max(polynomial)
    for turn, side in ((1, x), (-1, -x)):
        part = side.meet(NON_NEGATIVE)
        if part is None or (part.is_zero and x.value is None):
            continue
        coefficients = (polynomial.get(k, _NOTHING) for k in range(degree + 1))
        ends = [(c if sign * turn**k > 0 else -c).low for k, c in enumerate(coefficients)]
        lows = [end for end in ends if isinstance(end, fmpq)]
        start, end = part.span.lower or ZERO, part.span.upper
        least = fmpq_poly(lows)
        if len(lows) < len(ends) or least(start) <= 0 or (end is not None and least(end) <= 0):
            return False
        moved = least(fmpq_poly([start, ONE if end is None else end - start])).numer()
        if end is not None:
            padded = moved.coeffs() + [0] * (degree - moved.degree())
            moved = fmpq_poly(padded[::-1])(fmpq_poly([1, 1])).numer()
        if min(moved.coeffs()) < 0:
            return False
    return True
