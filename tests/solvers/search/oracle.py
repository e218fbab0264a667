"""Random equations, and mpmath as an independent judge of their roots."""

import re
from fractions import Fraction
from itertools import pairwise
from math import inf

import mpmath

mp = mpmath.mp.clone()
mp.dps = 60

ELEMENTARY = [
    *("sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "exp", "log", "log2", "log10"),
    *("sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "sqrt", "cbrt", "abs"),
]
SPECIAL = ["erf", "erfc", "gamma", "zeta", "lambertw", "airyai", "airybi", "besselj", "bessely"]


def _real(function):
    def guarded(*arguments):
        if any(abs(argument) > 10**4 for argument in arguments):
            raise OverflowError
        value = function(*arguments)
        if isinstance(value, mp.mpc) or not mp.isfinite(value):
            raise ValueError
        return value

    return guarded


_OWN = {"abs": abs, "cbrt": lambda x: mp.sign(x) * mp.cbrt(abs(x)), "log2": lambda x: mp.log(x, 2)}
_NAMES = {name: _real(_OWN.get(name) or getattr(mp, name)) for name in ELEMENTARY + SPECIAL}


def to_mpf(number):
    if number in (-inf, inf):
        return mp.mpf(number)
    number = Fraction(number)
    return mp.mpf(number.numerator) / number.denominator


def as_function(text):
    """The expression, written with explicit products; its value is None where mpmath finds no real one."""
    source = re.sub(r"(?<![\w.])\d+(\.\d+)?(e-?\d+)?", r"mpf('\g<0>')", text).replace("^", "**")
    code = compile(source, "<equation>", "eval")

    def value(x, y=None):
        try:
            result = eval(code, {**_NAMES, "mpf": mp.mpf, "pi": mp.pi, "e": mp.e, "x": x, "y": y})
        except (ValueError, ZeroDivisionError, OverflowError):
            return None
        return None if isinstance(result, mp.mpc) else result

    return value


def random_expression(random, depth, names=ELEMENTARY, unknowns="x"):
    def part():
        return random_expression(random, depth - 1, names, unknowns)

    draw = random.random()
    if depth == 0:
        return random.choice(unknowns if draw < 0.7 else ["1", "2", "3", "0.5", "0.1", "1.7", "pi", "e"])
    if draw < 0.42:
        name = random.choice(names)
        return f"{name}({f'{random.randrange(4)}, ' * name.startswith('bessel')}{part()})"
    if draw < 0.5:
        return f"({part()})^{random.choice(['2', '3', '(-1)', '(-2)'])}"
    if draw < 0.55:
        return f"abs({part()})^{random.choice(['(1/3)', '1.5', 'x', 'pi'])}"
    return f"({part()} {random.choice('++--**/')} {part()})"


def random_equation(random, names=ELEMENTARY, unknowns="x"):
    while True:
        sides = (random_expression(random, random.randrange(low, 4), names, unknowns) for low in (1, 0))
        text = " - ".join(sides)
        if re.search(r"\bx\b", text):
            return text


def scanned_roots(function, low, high, points):
    """The zeros that a grid's sign changes lead to. Poles, holes, jumps and rounding noise are left out."""
    with mp.workdps(30):
        grid = [low + (high - low) * (k + mp.euler) / points for k in range(points)]
        values = [function(x) for x in grid]
        for (a, first), (b, last) in pairwise(zip(grid, values, strict=True)):
            if first is None or last is None or first * last >= 0 or min(abs(first), abs(last)) < 1e-15:
                continue
            for _ in range(45):
                value = function(centre := (a + b) / 2)
                if value is None:
                    break
                a, b = (centre, b) if value * first > 0 else (a, centre)
            is_hole = abs(centre - mp.nint(centre)) < 1e-12 and function(mp.nint(centre)) is None
            if value is not None and not is_hole and abs(value) < 1e-9 * min(abs(first), abs(last)):
                yield centre


def unaccounted(solution, function, low, high, points=200):
    """The scan's zeros that lie neither at a root of the solution nor in an undecided region."""
    places = [(to_mpf(place.lower), to_mpf(place.upper)) for place in (*solution, *solution.undecided)]
    return [
        x
        for x in scanned_roots(function, low, high, points)
        if not any(lower - 1e-12 <= x <= upper + 1e-12 for lower, upper in places)
    ]


def refutes(function, root):
    """Whether mpmath sees no sign change across the enclosure of a simple root."""
    if root.multiplicity != 1 or root.lower == root.upper:
        return False
    with mp.workdps(150):
        first, last = function(to_mpf(root.lower)), function(to_mpf(root.upper))
        return first is not None and last is not None and first * last > 0


def assert_encloses(root, value):
    """`value` is right to 55 digits; a pair for a system."""
    sides = (
        zip(root.lower, root.upper, value, strict=True)
        if isinstance(value, tuple)
        else [(root.lower, root.upper, value)]
    )
    for lower, upper, wanted in sides:
        slack = abs(wanted) * mp.mpf(10) ** -55
        assert to_mpf(lower) - slack <= wanted <= to_mpf(upper) + slack, (root, value)


def polished(text, guess):
    """The zero of the expression that mpmath reaches from the guess."""
    return mp.findroot(as_function(text), (mp.mpf(guess), guess * mp.mpf("1.0001")))
