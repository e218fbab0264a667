"""Power series with discs as coefficients, and those of the functions. A short list goes on with zeros."""

import re

from ...core.meter import charge, reserve
from . import elementary
from .discs import Disc, operation_cost
from .expressions import Plane

Series = list[Disc]


def total(a: Series, b: Series) -> Series:
    return [x + y for x, y in zip(a, b, strict=False)] + a[len(b) :] + b[len(a) :]


def product(a: Series, b: Series, length: int) -> Series:
    result: Series = []
    charge(min(len(a) * len(b), length * (length + 1) // 2) * operation_cost(a[0].bits))
    for i, x in enumerate(a[:length]):
        for k, y in enumerate(b[: length - i], i):
            if k < len(result):
                result[k] += x * y
            else:
                result.append(x * y)
    return result


def inverse(a: Series, length: int) -> Series:
    result = [a[0].inverse()]
    charge((2 + length * (len(a) - 1)) * operation_cost(a[0].bits))
    for k in range(1, length if len(a) > 1 else 1):
        terms = (a[j] * result[k - j] for j in range(2, min(k + 1, len(a))))
        result.append(-(sum(terms, a[1] * result[k - 1]) * result[0]))
    return result


def power(a: Series, n: int, length: int, known: dict[int, Series]) -> Series:
    """`known` holds powers of the same series, and gains those that are formed."""
    if n == 0:
        return [a[0].whole(1)]
    reserve(8 * (a[0].bits + 512) * length * (len(known) + n.bit_length()))
    sign = exponent = 1 if n > 0 else -1
    if sign not in known:
        known[sign] = a if n > 0 else inverse(a, length)
    for bit in bin(abs(n))[3:]:
        half, exponent = known[exponent], 2 * exponent
        if exponent not in known:
            known[exponent] = [term.checked() for term in product(half, half, length)]
        if bit == "1" and (exponent := exponent + sign) not in known:
            known[exponent] = product(known[exponent - sign], known[sign], length)
    return known[n]


def composed(outer: Series, a: Series, length: int) -> Series:
    """The function whose series at a[0] is `outer`, of the series a."""
    result, step, raised = outer[:1], a[1:], a[1:]
    for k, coefficient in enumerate(outer[1:], 1):
        if not raised:
            break
        result = result[:k] + total(result[k:], product([coefficient], raised, length - k))
        raised = product(raised, step, length - k - 1) if k + 1 < length else []
    return result


def by_factorials(derivatives: Series, length: int) -> Series:
    """From derivatives that repeat."""
    result, divisor = [], 1
    for k in range(length):
        result.append(derivatives[k % len(derivatives)].over(divisor))
        divisor *= k + 1
    return result


def coefficients(plane: Plane, node: int, z: Disc, length: int) -> Series:
    """Those of the node's function at each point of the disc. Hypothesis: the disc meets none of its cuts."""
    op, _, parameter = plane.graph[node]
    entry = plane.entry(node)
    charge(2 * length * operation_cost(z.bits))
    if entry and entry.method:
        from . import special  # loaded only by the proofs that need it

        plane.trusted.add("hyp0f1" if entry.method == "hyp0f1" else re.split(r"[0-9]*_|:", op)[0])
        return special.coefficients(op, parameter, entry, z, length)
    if op == "exp":
        return by_factorials([elementary.exp(z)], length)
    if op in ("sinh", "cosh"):
        return by_factorials([*elementary.sinh_and_cosh(z)][:: 1 if op == "sinh" else -1], length)
    if op in ("sin", "cos"):
        sinh, cos = elementary.sinh_and_cosh(z.turned())
        sin = -sinh.turned()
        return by_factorials([sin, cos, -sin, -cos] if op == "sin" else [cos, -sin, -cos, sin], length)
    if op == "sqrt":
        return _root_series(z, length)
    if op in ("log", "pow"):
        value, slopes = elementary.log(z), inverse([z, z.whole(1)], length - 1)
    else:
        value, slopes = _inverse_function(op, z, length)
    return [value, *(slope.over(k) for k, slope in enumerate(slopes, 1))][:length]


def _inverse_function(op: str, z: Disc, length: int) -> tuple[Disc, Series]:
    """asin, acosh or atanh, by its formula at the centre and the mean value theorem; and its derivative."""
    one, c, log, sqrt = z.whole(1), z.centre, elementary.log, elementary.sqrt
    sign = one if op == "acosh" else -one
    factors = [[sign * (z - one), sign], [z + one, one]]
    if op == "atanh":
        value = (log(one + c) - log(one - c)).shifted(-1)
    else:
        root = sqrt(sign * (c - one)) * sqrt(c + one)
        value = log(c + root) if op == "acosh" else -log(c.turned() + root).turned()
        factors = [composed(_root_series(factor[0], length), factor, length) for factor in factors]
    slopes = product(inverse(factors[0], length), inverse(factors[1], length), length)
    return value + (slopes[0] * z.radius).about_zero, slopes


def _root_series(z: Disc, length: int) -> Series:
    result = [elementary.sqrt(z)]
    for k in range(1, length):
        result.append((result[-1] * z.inverse() * z.whole(3 - 2 * k)).over(2 * k))
    return result
