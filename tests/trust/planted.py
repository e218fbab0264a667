"""Seeded problems whose roots are all known by construction."""

import math
import re
from fractions import Fraction
from itertools import product

from flint import fmpz_mat

from . import constructed as made
from .constructed import Constants, Factor, Product, real
from .formulas import Root, Roots, Unjudged
from .numerical import mp, to_fraction
from .problems import Case

ERROR = Fraction(1, 10**100)
TURNS = 20
ELEMENTARY = [made.linear, made.quadratic, made.monotone, made.monotone, made.tangent]
OSCILLATING = [made.periodic, made.periodic, made.periodic, made.bessel, made.airy, made.named]
SPECIAL = [made.special_monotone, made.special_monotone, made.even]


def _case(equations, variables, domain, constants, solutions):
    """`solutions` gives (point, order) from the constants' values and a box, all in mpmath's numbers."""

    def known(values, box):
        values = {name: real(value) for name, value in values.items()}
        found = solutions(values, [tuple(map(real, side)) for side in box])
        points = [(tuple(map(to_fraction, point)), order) for point, order in found]
        return Roots(
            [Root(point, order, ERROR * math.ceil(max(1, *map(abs, point)))) for point, order in points]
        )

    domain = domain and [tuple(map(str, side)) for side in domain]
    return Case(equations, {"domain": domain, "variables": list(variables)}, dict(constants), known)


def _side(generator, reach=3):
    return Fraction(generator.randint(-2 * reach, 0), 2), Fraction(generator.randint(1, 2 * reach), 2)


def _factor(generator, constants, outers, power=1):
    outer = generator.choice(outers)
    inner = generator.choice(made.WILD if outer in (*ELEMENTARY, *SPECIAL) else made.TAME)
    shift = Fraction(generator.choice((0, 0, 0, 1, -1, -3, 2)), generator.choice((1, 2, 3)))
    return Factor(outer(generator, constants), inner, shift, power)


def _further(generator, constants, outers, most):
    powers = generator.choices((1, 1, 1, 2, 3, -1, -1, -2), k=generator.randint(0, most))
    return [_factor(generator, constants, outers, power) for power in powers]


def _placing(generator):
    """(origin, unit): one time in four, the problem is moved or scaled by many orders of magnitude."""
    if generator.random() < 0.75:
        return 0, Fraction(1)
    unit = Fraction(10) ** generator.randint(-40, 40)
    return unit * generator.choice(
        (0, 0, -(10 ** generator.randint(1, 18)), 10 ** generator.randint(1, 9))
    ), unit


def _placed(name, origin, unit):
    moved = f"({name} - ({origin}))" if origin else name
    return moved if unit == 1 else f"({moved}*({1 / unit}))"


def _line(generator, factors, constants, side):
    factors, (origin, unit) = Product(factors), _placing(generator)

    def solutions(values, box):
        ends = ((end - real(origin)) / real(unit) for end in box[0])
        return [((real(origin) + real(unit) * t,), order) for t, order in factors.zeros(values, *ends)]

    domain = side and [[end if isinstance(end, float) else origin + unit * end for end in side]]
    return _case([factors.text.replace("@", _placed("x", origin, unit))], "x", domain, constants, solutions)


def _composed(generator, first, others, most, side):
    constants = Constants()
    factors = [_factor(generator, constants, first), *_further(generator, constants, others, most)]
    return _line(generator, factors, constants, side)


def composition(generator):
    outers = [*ELEMENTARY, made.periodic, made.periodic]
    return _composed(generator, outers, outers, 2, _side(generator))


def special_composition(generator):
    first = [*SPECIAL, *SPECIAL, made.bessel, made.airy, made.named]
    return _composed(generator, first, ELEMENTARY, 1, _side(generator))


def jumps(generator):
    constants = Constants()
    inner = generator.choice(made.TAME[:6])
    factors = [
        Factor(made.staircase(generator, constants), inner),
        *_further(generator, constants, [made.linear], 1),
    ]
    return _line(generator, factors, constants, _side(generator))


def composed_tails(generator):
    side = generator.choice((None, None, (0, math.inf), (-math.inf, Fraction(1, 2))))
    return _composed(generator, [*ELEMENTARY, *ELEMENTARY, *SPECIAL], ELEMENTARY, 1, side)


def crowded_line(generator):
    """Dozens of simple roots, with poles and multiple roots among them."""
    constants = Constants()
    outer = generator.choice(OSCILLATING)(generator, constants, generator.randint(8, 40))
    first = Factor(
        outer, generator.choice(made.TAME[:4] + made.TAME[-3:]), Fraction(generator.randint(-2, 0))
    )
    others = _further(generator, constants, [*ELEMENTARY, made.periodic, made.special_monotone], 2)
    return _line(generator, [first, *others], constants, _side(generator))


def _unimodular(generator, n, steps):
    rows = [[int(i == j) for j in range(n)] for i in range(n)]
    for _ in range(steps):
        (i, j), weight = generator.sample(range(n), 2), generator.choice((-1, 1, 1, 2))
        rows[i] = [a + weight * b for a, b in zip(rows[i], rows[j], strict=True)]
    generator.shuffle(rows)
    return rows


def _combination(row, texts):
    terms = (
        text if weight == 1 else f"({weight})*{text}"
        for weight, text in zip(row, texts, strict=True)
        if weight
    )
    return f"({' + '.join(terms)})"


POLYNOMIAL_LINKS = {"@^2/2": lambda u: u * u / 2, "@/3": lambda u: u / 3}
LINKS = {**POLYNOMIAL_LINKS, "sin(@)": mp.sin, "exp(@/2)": lambda u: mp.exp(u / 2), "atan(@)": mp.atan}


def _triangular(generator, products, constants, domain, links, mixing=1):
    """The equations `g_k(u_k - h_k(u_(k-1)))`, mixed, where `u = M x`.

    The arguments of the g_k are analytic coordinates of the whole space, so that orders multiply.
    """
    n = len(products)
    names = ["x", "y", "z"][:n] if n < 4 else [f"x{k + 1}" for k in range(n)]
    placings = [
        _placing(generator) if domain and generator.random() < 0.4 else (0, Fraction(1)) for _ in names
    ]
    matrix = _unimodular(generator, n, generator.randint(0, n))
    inverse = [[int(entry.p) for entry in row] for row in fmpz_mat(matrix).inv().tolist()]
    placed = [_placed(name, *placing) for name, placing in zip(names, placings, strict=True)]
    us = [_combination(row, placed) for row in matrix]
    chosen = [generator.choice(list(links)) if k and generator.random() < 0.5 else None for k in range(n)]
    arguments = [
        f"({us[k]} - {link.replace('@', us[k - 1])})" if link else us[k] for k, link in enumerate(chosen)
    ]
    sides = [f"({g.text.replace('@', argument)})" for g, argument in zip(products, arguments, strict=True)]
    equations = [_combination(row, sides) for row in _unimodular(generator, n, generator.randint(0, mixing))]
    scales = [tuple(map(real, placing)) for placing in placings]

    def solutions(values, box):
        box = [
            [(end - origin) / unit for end in side] for side, (origin, unit) in zip(box, scales, strict=True)
        ]
        branches = [([], 1)]
        for row, g, link in zip(matrix, products, chosen, strict=True):
            terms = [
                sorted(weight * end for end in side) for weight, side in zip(row, box, strict=True) if weight
            ]
            low, high = map(sum, zip(*terms, strict=True))
            branches = [
                ([*u, v + offset], order * own)
                for u, order in branches
                for offset in [links[link](u[-1]) if link else 0]
                for v, own in g.zeros(values, low - offset, high - offset)
            ]
        for u, order in branches:
            yield (
                [
                    origin + unit * mp.fdot(row, u)
                    for row, (origin, unit) in zip(inverse, scales, strict=True)
                ],
                order,
            )

    if domain:
        domain = [
            [origin + unit * end for end in side]
            for side, (origin, unit) in zip(domain, placings, strict=True)
        ]
    return _case(equations, names, domain, constants, solutions)


def _plain(generator, constants, outers, n):
    return [Product([Factor(generator.choice(outers)(generator, constants))]) for _ in range(n)]


def _box(generator, n):
    return [_side(generator) if generator.random() < 0.3 else (-3, 3) for _ in range(n)]


def boxed_system(generator, n=None):
    constants, n = Constants(), n or generator.choice((3, 3, 3, 4, 4, 5))
    outers = [made.linear, made.linear, made.quadratic, made.quadratic, made.monotone, made.periodic]
    products = _plain(generator, constants, outers, n - 1)
    products += _plain(generator, constants, [*outers, made.special_monotone], 1)
    return _triangular(generator, products, constants, _box(generator, n), LINKS)


def free_system(generator):
    """With no box."""
    constants, n = Constants(), generator.choice((2, 3, 3, 3, 4, 4, 5))
    is_polynomial = n > 2 and generator.random() < 0.8
    outers = [made.linear, made.quadratic, *[made.monotone] * (not is_polynomial)]
    products = _plain(generator, constants, outers, n)
    links = POLYNOMIAL_LINKS if is_polynomial else LINKS
    return _triangular(generator, products, constants, None, links, mixing=n if is_polynomial else 1)


def crowded_plane(generator):
    constants = Constants()
    products = [
        Product([Factor(generator.choice(outers)(generator, constants, generator.randint(1, 4)))])
        for outers in (OSCILLATING, [made.periodic])
    ]
    products[1] += _further(generator, constants, [made.linear, made.quadratic], 1) * (
        generator.random() < 0.3
    )
    return _triangular(generator, products, constants, [_side(generator, 2), _side(generator, 2)], LINKS)


def singular_system(generator):
    constants, n = Constants(), generator.choice((2, 2, 2, 3))
    products = _plain(generator, constants, [made.linear, made.linear, made.monotone], n - 1)
    power = Factor(made.linear(generator, constants), power=generator.randint(2, 4))
    singular = generator.choice((power, Factor(made.tangent(generator, constants))))
    products.insert(
        generator.randrange(n), Product([singular, *_further(generator, constants, [made.linear], 1)])
    )
    return _triangular(generator, products, constants, _box(generator, n), LINKS, mixing=2)


def system_with_poles(generator):
    """`g_k(w_k/|w|^p)` with `w = x - pole`, as for a vortex or a point charge. That map is one to one."""
    constants, n = Constants(), generator.choice((2, 2, 2, 3))
    names, pole = (
        "xyz"[:n],
        [Fraction(generator.randint(-3, 3), generator.choice((1, 2, 3))) for _ in range(n)],
    )
    products = _plain(generator, constants, [made.linear] * 4 + [made.quadratic], n)
    p, strength = generator.choice((2, 2, 3, 4)), Fraction(1, generator.choice((1, 1, 1, 10, 10**6)))
    offsets = [f"({name} - ({a}))" for name, a in zip(names, pole, strict=True)]
    divisor = f"({' + '.join(f'{w}^2' for w in offsets)})^({p}/2)"
    sides = [
        f"({g.text.replace('@', f'(({strength})*{w}/{divisor})')})"
        for g, w in zip(products, offsets, strict=True)
    ]

    def solutions(values, box):
        for zeros in product(*(g.zeros(values, -mp.inf, mp.inf) for g in products)):
            field = [v / real(strength) for v, _ in zeros]
            if (size := mp.norm(field)) > made.SAME:
                point = [
                    real(a) + v * size ** (mp.mpf(p) / (1 - p)) for a, v in zip(pole, field, strict=True)
                ]
                yield point, math.prod(order for _, order in zeros)

    equations = [_combination(row, sides) for row in _unimodular(generator, n, generator.randint(0, 1))]
    return _case(equations, names, _box(generator, n), constants, solutions)


def _turns(first, period):
    return [u + k * period for u in first for k in range(-TURNS, TURNS + 1)]


# Where each function takes the value c. For the c that are drawn, these are simple zeros off the cuts.
PREIMAGES = {
    "@": lambda c: [c],
    "@^3": lambda c: [mp.root(c, 3, k) for k in range(3)],
    "exp(@)": lambda c: _turns([mp.log(c)], 2j * mp.pi),
    "sin(@)": lambda c: _turns([mp.asin(c), mp.pi - mp.asin(c)], 2 * mp.pi),
    "cosh(@)": lambda c: _turns([mp.acosh(c), -mp.acosh(c)], 2j * mp.pi),
    "tan(@)": lambda c: _turns([mp.atan(c)], mp.pi),
    "sqrt(@)": lambda c: [c * c] * (c.real > 0),
    "log(@)": lambda c: [mp.exp(c)] * (abs(c.imag) < mp.pi),
    "asin(@)": lambda c: [mp.sin(c)] * (abs(c.real) < mp.pi / 2),
    "atanh(@)": lambda c: [mp.tanh(c)] * (abs(c.imag) < mp.pi / 2),
    "lambertw(@)": lambda c: (
        [c * mp.exp(c)] * (abs(c.imag) < mp.pi and c.real > (-c.imag * mp.cot(c.imag) if c.imag else -1))
    ),
}


def complex_composition(generator):
    """Powers of `f(a*x + b) - c`. Each b has an imaginary part of its own, so that no two share a point."""
    constants, factors, text = Constants(), [], "1"
    for index in range(generator.randint(1, 2)):
        shape = generator.choice(list(PREIMAGES)[0 if index else 2 :])
        a, b = generator.choice((1, 1, -1, 2)), Fraction(index, 11)
        parts = Fraction(generator.choice((-13, -5, -1, 2, 4, 11)), 7), Fraction(generator.randint(-7, 7), 3)
        c, power = (
            [constants.name(part) for part in parts],
            generator.choice((1, 1, 2, -1) if index else (1, 1, 2)),
        )
        factors.append((shape, a, b, c, power))
        text += f"*({shape.replace('@', f'({a}*x + {b}*i)')} - {c[0]} - {c[1]}*i)^({power})"

    def solutions(values, box):
        if max(abs(end) for side in box for end in side) > TURNS:
            raise Unjudged("too many zeros")
        for shape, a, b, c, power in factors:
            for u in PREIMAGES[shape](mp.mpc(*(values[part] for part in c))) * (power > 0):
                z = (u - 1j * real(b)) / a
                yield (z.real, z.imag), power

    problem = _case([text[2:]], "x", [_side(generator), _side(generator)], constants, solutions)
    problem.options["complex"] = True
    return problem


def with_constants(problem):
    """The problem with names for its small fractions, if it has none yet."""
    if not problem.known:
        constants = Constants()

        def named(match):
            return match[0] if match[1] else constants.name(Fraction(match[2]))

        # An exponent, and an order before a comma, must stay a number.
        problem.equations = [re.sub(r"(\^)?\((-?\d+/\d+)\)(?!,)", named, text) for text in problem.equations]
        problem.constants = dict(constants)
    return problem
