"""Expressions of a complex variable for the checker, and their values by mpmath."""

import operator
import re
from fractions import Fraction

import mpmath
from mpmath import mp, mpc, mpf

from verified_roots.checker.analytic.plane.discs import Disc
from verified_roots.checker.analytic.plane.expressions import Plane
from verified_roots.checker.analytic.plane.sheets import lowered
from verified_roots.checker.core.reader import Value
from verified_roots.checker.core.statement import read_statement


def box(left, right, bottom, top):
    return [[str(left), str(right)], [str(bottom), str(top)]]


def document(equation, domain=(-9, 9, -9, 9), **parameters):
    """A certificate that claims nothing yet."""
    problem = {"variables": ["z"], "equations": [equation], "field": "complex", "domain": box(*domain)}
    if parameters:
        problem["parameters"] = {name: [*map(str, ends)] for name, ends in parameters.items()}
    proof = {"rule": "winding", "roots": [], "others": [], "steps": []}
    claims = {"roots": [], "complete": False, "undecided": []}
    return {"format": "verified-roots/2", "problem": problem, **claims, "proof": proof}


def statement_of(equation, **keys):
    return read_statement(Value(document(equation, **keys)))


def as_written(text, **parameters):
    statement = statement_of(text, **parameters)
    return Plane(statement), statement.equations[0]


def as_lowered(text, **parameters):
    plane, top = as_written(text, **parameters)
    return plane, lowered(plane, top)


def disc_at(centre, radius=0, bits=80):
    return Disc.of(bits, Fraction(centre.real), Fraction(centre.imag), Fraction(radius))


def real(number):
    number = Fraction(number)
    return mpf(number.numerator) / number.denominator


def centre_of(disc):
    return mpc(mpmath.ldexp(disc.x, disc.e), mpmath.ldexp(disc.y, disc.e))


def radius_of(disc):
    return mpmath.ldexp(disc.r, disc.e)


def rim(disc):
    """The points nearest to 0 and farthest from it, and those at the ends of the axes."""
    centre, radius = centre_of(disc), radius_of(disc)
    outward = mpmath.sign(centre) or 1
    return list({centre + radius * way: 0 for way in (outward, -outward, 1, -1, 1j, -1j)})


def holds(disc, centre, radius=0):
    """Whether the disc holds that one, but for the last 12 bits of the working precision."""
    room = radius_of(disc) + mpmath.ldexp(abs(centre) + radius, 12 - mp.prec)
    return abs(centre - centre_of(disc)) + radius <= room


def agree(first, second):
    return abs(first - second) <= 1e-12 * (1 + abs(second))


def _lambert(above, below):
    return lambda z: mpmath.lambertw(z, above if z.imag >= 0 else below)


def _spherical(bessel):
    return lambda n, z: mpmath.sqrt(mp.pi / 2) / mpmath.sqrt(z) * bessel(n + 0.5, z)


_OPERATIONS = {
    **{name: getattr(operator, name) for name in ("neg", "add", "sub", "mul", "pow")},
    "div": operator.truediv,
    "abs": abs,
    "cbrt": lambda z: mpmath.sign(z) * mpmath.cbrt(abs(z)),
    "airyaiprime": lambda z: mpmath.airyai(z, 1),
    "airybiprime": lambda z: mpmath.airybi(z, 1),
    "gammap": lambda s, z: mpmath.gammainc(s, 0, z, regularized=True),
    "gammaq": lambda s, z: mpmath.gammainc(s, z, regularized=True),
    "betareg": lambda p, q, z: mpmath.betainc(p, q, 0, z, regularized=True),
    "sphericaljn": _spherical(mpmath.besselj),
    "sphericalyn": _spherical(mpmath.bessely),
    "gamma_entire": mpmath.rgamma,
    "zeta_entire": lambda z: (z - 1) * mpmath.zeta(z) if z != 1 else 1,
    "polygamma_entire": lambda n, z: mpmath.polygamma(n, z) * mpmath.rgamma(z) ** (n + 1),
    "confluent_entire": lambda n, z: mpmath.hyp0f1(mpf(n) / 2, z),
    "ei_above": lambda z: -mpmath.e1(-z) + (1j * mp.pi if z.imag > 0 else 0),
    "lambertwm1": _lambert(-1, -1),
    "lambertw_above": _lambert(0, 1),
    "lambertw_below": _lambert(-1, 0),
    "lambertw_lower_above": _lambert(-1, 1),
    "lambertw_lower_below": _lambert(-2, -1),
}


def value_of(plane, top, *variables):
    """The principal value of a node, for these values of z and of the parameters."""
    graph, values = plane.graph, {}
    for node in graph.walk(top):
        op, operands, n = graph[node]
        name, *constants = op.split(":")
        arguments = [*map(real, constants), *(values[k] for k in operands)]
        if match := re.fullmatch(r"(polygamma|confluent)(m?\d+)_entire", op):
            name, arguments = f"{match[1]}_entire", [int(match[2].replace("m", "-")), *arguments]
        elif op in ("besselj", "bessely"):
            arguments = [n, *arguments]
        if op == "number":
            value = real(graph.constant(node))
        elif op == "variable":
            value = variables[n]
        elif not operands:
            value = {"pi": mp.pi, "i": 1j}[op]
        elif op == "ipow":
            value = arguments[0] ** n
        else:
            value = (_OPERATIONS.get(name) or getattr(mpmath, name))(*arguments)
        values[node] = mpc(value)
    return values[top]
