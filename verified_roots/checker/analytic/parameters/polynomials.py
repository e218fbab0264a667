"""The sign of an expression that is a polynomial in one variable, with ranges for coefficients."""

from fractions import Fraction
from math import lcm

from ...core.meter import charge, product_cost, reserve
from .. import costs
from ..evaluation import Evaluation
from ..intervals import NON_NEGATIVE, ONE, ZERO, Range

Polynomial = dict[int, Range]  # the coefficient of each power that occurs


def multiplied_out(on: Evaluation, top: int, axis: int) -> Polynomial | None:
    """Conclusion: where the node is defined in the region, it is a polynomial with such coefficients."""
    graph = on.context.graph
    done: dict[int, Polynomial] = {graph.variable(axis): {1: ONE}}
    for node in graph.walk(top, known=done):
        charge(costs.VISIT)
        op, operands, exponent = graph[node][:3]
        if not any(operand in done for operand in operands):
            continue
        parts = [done[k] if k in done else {0: on[k].range} for k in operands]
        a, b = parts[0], parts[-1]
        if not all(on[k].range.bounded for k in operands if k not in done):
            return None
        if op in ("add", "sub", "neg"):
            total = {} if op == "neg" else dict(a)
            charge(costs.VISIT * len(a) // 16 + len(b) * costs.range_operation(on.bits, on.bits))
            for power, c in b.items():
                total[power] = (total.get(power, ZERO) + (c if op == "add" else -c)).rounded(on.bits)
        elif op == "mul":
            total = _product(a, b, on.bits)
        elif op == "div" and operands[1] not in done and b[0].sign:
            total = _product(a, {0: ONE / b[0]}, on.bits)
        elif op == "ipow" and exponent >= 0:
            total = {0: ONE}
            for bit in f"{exponent:b}":
                total = _product(total, total, on.bits)
                total = _product(total, a, on.bits) if bit == "1" else total
        else:
            return None
        done[node] = total
    found = done.get(top)
    return found if found and all(c.bounded for c in found.values()) else None


def _product(a: Polynomial, b: Polynomial, bits: int) -> Polynomial:
    charge(2 * len(a) * len(b) * costs.range_operation(bits, bits))
    total: Polynomial = {}
    for j, c in a.items():
        for k, d in b.items():
            total[j + k] = (total.get(j + k, ZERO) + c * d).rounded(bits)
    return total


def is_positive(polynomial: Polynomial, x: Range, sign: int) -> bool:
    """Whether `sign` times each polynomial with such coefficients is shown to be positive on x."""
    degree = max(polynomial)
    reserve(64 * degree)
    for turn, side in ((1, x), (-1, -x)):
        part = side.closure & NON_NEGATIVE
        if part.empty or (part == ZERO and not x.is_point):
            continue
        coefficients = (polynomial.get(k, ZERO) for k in range(degree + 1))
        lows = [(c if sign * turn**k > 0 else -c).low.value for k, c in enumerate(coefficients)]
        charge(len(lows) * product_cost(*[max(c.denominator.bit_length() for c in lows)] * 2) * 8)
        common = lcm(*(c.denominator for c in lows))
        shifted = _moved([c.numerator * (common // c.denominator) for c in lows], part.low.value, Fraction(1))
        if shifted[0] <= 0:
            return False
        if part.bounded:
            shifted = _moved(_moved(shifted, Fraction(0), part.width)[::-1], Fraction(1), Fraction(1))
        if shifted[0] <= 0 or min(shifted) < 0:
            return False
    return True


def _moved(coefficients: list[int], start: Fraction, scale: Fraction) -> list[int]:
    """The coefficients of a positive multiple of p(start + scale·t), the constant first."""
    q = start.denominator * scale.denominator
    a, b, degree = (
        start.numerator * scale.denominator,
        scale.numerator * start.denominator,
        len(coefficients) - 1,
    )
    short = max(a.bit_length(), b.bit_length(), q.bit_length())
    long = max(c.bit_length() for c in coefficients) + degree * (short + 1)
    reserve(long * len(coefficients))
    charge(
        len(coefficients)
        * (4 * product_cost(long, long) + bool(a) * degree * (product_cost(long, short) + 60))
    )
    moved = [c * q ** (degree - k) for k, c in enumerate(coefficients)]
    for done in range(degree if a else 0):
        for k in range(degree - 1, done - 1, -1):
            moved[k] += a * moved[k + 1]
    return [c * b**k for k, c in enumerate(moved)]
