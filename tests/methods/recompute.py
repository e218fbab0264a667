"""One function for each kind of example. It takes the example's input and returns what `computed` holds."""

from fractions import Fraction
from math import prod

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

import verified_roots as vr
from tests.methods import runs
from tests.methods.data import SYSTEM, SYSTEM_BOX, decimals, exact
from verified_roots import methods
from verified_roots.arithmetic.interval import Interval
from verified_roots.classical import vieta
from verified_roots.classical.sturm_search import keep_sign_change
from verified_roots.methods._exchange import (
    read_interval,
    read_number,
    read_polynomial,
    to_bounds,
    to_polynomial,
)
from verified_roots.newton.two_equations import correction_errors

KINDS = {}


def kind(function):
    KINDS[function.__name__] = function
    return function


def _value(poly, x):
    return methods.horner(poly, x).sums[-1]


def _signs_text(signs):
    return "".join("0+-"[sign] for sign in signs)


def _table(table):
    return {"products": table.products, "sums": table.sums}


@kind
def root_bound(poly):
    bound = methods.root_bound(poly, 2)
    indices = list(range(1, len(bound.radicands) + 1))
    return {"radicands": bound.radicands, "root_indices": indices, "N_enclosure": bound.enclosure}


@kind
def division(dividend, multiplier, divisor):
    scaled = [multiplier * coefficient for coefficient in dividend]
    return {"scaled_dividend": scaled, **vars(methods.divide(scaled, divisor))}


@kind
def gcd(f, g):
    common = methods.common_roots(f, g)
    return {"gcd": common, "common_real_roots": [root.lower for root in vr.solve(list(common))]}


@kind
def sturm_chain(f, g, scale):
    members = zip(methods.sturm_chain(f, g), scale, strict=True)
    return {"chain": [[factor * coefficient for coefficient in member] for member, factor in members]}


@kind
def chain_values(f, g, x):
    values = [_value(member, x) for member in methods.sturm_chain(f, g)]
    return {"values": values, "changes": methods.sign_changes(values)}


@kind
def characteristic(f, g, interval):
    return {"characteristic": methods.characteristic(f, g, *interval)}


@kind
def derivatives(poly):
    return {"derivatives": methods.fourier_sequence(poly)[1:]}


@kind
def sign_row(sequence, f, g, x, side):
    signs = methods.signs(
        methods.sturm_chain(f, g) if sequence == "sturm" else methods.fourier_sequence(f), x, side
    )
    return {"signs": _signs_text(signs), "changes": methods.sign_changes(signs)}


@kind
def root_count(method, poly, interval):
    if method == "fourier":
        return {"possible_counts": list(range(methods.fourier_bound(poly, interval), -1, -2))}
    assert vr.count(poly, domain=interval).distinct == methods.sturm_count(poly, interval)
    return {"possible_counts": [methods.sturm_count(poly, interval)]}


@kind
def bisection(poly, interval, points):
    kept = keep_sign_change(read_polynomial(poly), read_interval(interval), map(read_number, points))
    return {"values": [_value(poly, point) for point in points], "interval": to_bounds(kept)}


@kind
def root_decimals(poly, decimals):
    (interval,) = methods.isolate(poly, parts=10)
    return {"truncated": methods.root_decimals(poly, interval, int(decimals))}


@kind
def horner(poly, x):
    return _table(methods.horner(poly, x))


@kind
def symmetric_row(roots):
    return {"b": [str(entry) for entry in vieta.symmetric_functions(map(read_number, roots), fmpq(1))]}


@kind
def roots_to_coefficients(roots):
    return {"poly": methods.from_roots(roots)}


@kind
def symbolic_table(table, roots):
    context = fmpq_mpoly_ctx.get(tuple(roots), "lex")
    row = vieta.monic_coefficients if table == "a" else vieta.symmetric_functions
    rows = (row(context.gens()[:count], context.constant(1)) for count in range(len(roots) + 1))
    return {"rows": [[str(entry).replace(" ", "") for entry in entries] for entries in rows]}


@kind
def interval_horner(poly, interval, side):
    return _table(methods.interval_horner(poly, interval, side))


@kind
def approximating_polynomial(poly, interval, side, degree):
    return {"poly": methods.bounding_polynomial(poly, interval, side, int(degree))}


@kind
def newton_form(poly, nodes):
    return dict(zip(("constants", "cofactor"), methods.newton_form(poly, nodes), strict=True))


@kind
def one_sided_step(poly, interval, direction):
    step, near = methods.one_sided_step(poly, interval, direction), direction == "right"
    slope, constant = line = step.below or step.above
    return {
        "abs_value": abs(_value(line, interval[near])),
        "abs_slope": abs(slope),
        "new_end": -constant / slope,
        "cleared_to": step.remaining[near] if step.remaining else interval[not near],
    }


@kind
def two_sided_quadratics(poly, interval):
    step = methods.two_sided_step(poly, interval)
    return {"lower_quadratic": step.below, "upper_quadratic": step.above}


@kind
def quadratic_step(poly, interval, rule):
    one_sided = rule.startswith("left")
    step = (
        methods.one_sided_step(poly, interval, degree=1)
        if one_sided
        else methods.two_sided_step(poly, interval)
    )
    lo, hi = step.remaining
    return {
        "lower_quadratic": step.below,
        "upper_quadratic": step.above,
        "lo": lo,
        "hi": None if one_sided else hi,
    }


@kind
def descartes(poly, half):
    # The signs of the derivatives beside 0 are those of the coefficients, with the zeros filled in.
    signs = methods.signs(methods.fourier_sequence(poly), 0, "left" if half == "negative" else None)
    return {
        "signs": _signs_text(signs[::-1]).replace("0", ""),
        "max_roots": methods.descartes_bounds(poly)[half == "positive"],
    }


@kind
def product(factors):
    return {"poly": to_polynomial(prod(map(read_polynomial, factors), start=fmpq_poly([1])))}


@kind
def real_imaginary_parts(poly):
    real, imaginary = (part.replace(" ", "") for part in methods.real_imaginary_parts(poly))
    return {"re": real, "im": imaginary}


@kind
def cauchy_side(poly, fixed, value, start, end):
    """Takes the side from a rectangle that has it and is passed counter-clockwise."""
    place = {("y", True): 0, ("x", True): 1, ("y", False): 2, ("x", False): 3}[fixed, start < end]
    along, across = sorted((start, end)), (value, value + 7) if place in (0, 3) else (value - 7, value)
    side = methods.cauchy_count(poly, (along, across) if fixed == "y" else (across, along)).sides[place]
    assert (side.start, side.end) == (start, end)
    return {"re": side.real, "im": side.imaginary, "index": side.index}


@kind
def cauchy_rectangle(poly, x_interval, y_interval):
    counted = methods.cauchy_count(poly, (x_interval, y_interval))
    assert vr.count(poly, domain=[x_interval, y_interval], complex=True).with_multiplicity == counted.inside
    return {"indices": [side.index for side in counted.sides], "roots_inside": counted.inside}


@kind
def newton_MN(poly, interval):
    return {"M_N": methods.newton_bounds(poly, interval)}


def _h(poly, a):
    return methods.newton_step(poly, ("2", "2.1"), a).h


@kind
def newton_point(poly, a):
    return {"a_plus_h": a + _h(poly, a)}


@kind
def newton_h(poly, a):
    return {"h": [_h(poly, a)] * 2}


@kind
def newton_h_squared(poly, a):
    return {"h_squared": [_h(poly, a) ** 2] * 2}


def _newton(poly, a, rule, M_N, square, previous):
    """The step, and its error with the essay's rounded square in the place of the exact one."""
    formed_on = ("2", "2.1") if exact(runs.PRINTED_M_N) == M_N else ("2.09454", "2.09456")
    step = methods.newton_step(poly, previous or formed_on, a, rule=rule, bounds=M_N)
    error = read_interval(M_N) * read_interval(square)
    assert step.rule == rule
    assert error.contains(read_interval(step.error))
    if rule == "h":
        assert step.error == tuple(bound * step.h**2 for bound in M_N)
    else:
        assert step.error == to_bounds(error)
    return step, error


@kind
def newton_error(**given):
    return {"error": to_bounds(_newton(**given)[1])}


@kind
def newton_enclosure(**given):
    step, error = _newton(**given)
    enclosure = (error + read_number(step.start + step.h)).intersection(read_interval(step.interval))
    assert enclosure.contains(read_interval(step.enclosure))
    return {"root": to_bounds(enclosure)}


@kind
def newton_width(M_N, square_bound):
    bounds = read_interval(M_N)
    width = (bounds * read_number(square_bound)).width
    return {"N_minus_M": str(bounds.width), "square_bound": square_bound, "width_bound": str(width)}


@kind
def digit_claim(poly, run, steps, claim):
    if run in runs.RUNS:
        first_uncertain = "uncertain" in claim
        return {
            "decimals": [decimals(*runs.enclosures(run)[int(step) - 1]) + first_uncertain for step in steps]
        }
    # Fourier's bound on the new width is a constant times w², and the essay rounds each up to a power of ten.
    width = Fraction(1, 10)
    constant = methods.fourier_step(poly, ("2", "2.1"))[1] / width**2
    assert constant == Fraction("0.63")
    for _ in range(int(*steps)):
        width = Fraction(1, 10 ** decimals((0, constant * width**2)))
    return {"decimals": [decimals((0, width))]}


@kind
def system_coefficient(system, box, name):
    return {"bounds": sum(methods.system_bounds(*SYSTEM, box), ())["ABCDEF".index(name)]}


def _system_step(start):
    (step,) = methods.system_steps(*SYSTEM, SYSTEM_BOX, 1, start, bounds=runs.PRINTED_A_TO_F, decimals=99)
    return step


@kind
def system_hk(system, start):
    h, k = _system_step(start).increments
    return {"h": [h, h], "k": [k, k]}


@kind
def system_point(system, start):
    return {"point": [a + h for a, h in zip(start, _system_step(start).increments, strict=True)]}


def _system_errors(start, A_to_F, h, k):
    bounds = list(map(read_interval, A_to_F))
    errors = correction_errors((bounds[:3], bounds[3:]), read_interval(h), read_interval(k))
    assert all(map(Interval.contains, errors, map(read_interval, _system_step(start).errors)))
    return errors


@kind
def system_error(system, **given):
    return dict(zip("xy", map(to_bounds, _system_errors(**given)), strict=True))


@kind
def system_enclosure(system, **given):
    point = map(read_number, system_point(system, given["start"])["point"])
    sides = [error + centre for error, centre in zip(_system_errors(**given), point, strict=True)]
    assert all(map(Interval.contains, sides, map(read_interval, _system_step(given["start"]).enclosure)))
    return dict(zip("xy", map(to_bounds, sides), strict=True))
