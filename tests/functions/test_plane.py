"""The solver's and the checker's functions of a complex argument, against mpmath."""

import random
from fractions import Fraction

import mpmath
import pytest
from flint import acb, arb
from mpmath import mpf

from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.checker.analytic.plane import sheets
from verified_roots.checker.analytic.plane.discs import Disc, NoBound
from verified_roots.checker.analytic.plane.expressions import Plane
from verified_roots.checker.analytic.plane.taylor import Taylor
from verified_roots.checker.core.reader import Value
from verified_roots.checker.core.statement import read_statement
from verified_roots.problem.build import build_problem
from verified_roots.solvers.analytic.germs import germ_of
from verified_roots.solvers.analytic.lowering import first_sheet_function
from verified_roots.solvers.analytic.sheets import Sheet

CALLS = """
sqrt(z) log(z) asin(z) acos(z) atan(z) asinh(z) acosh(z) atanh(z) tanh(z) erf(z) erfi(z) gamma(z)
rgamma(z) zeta(z) lambertw(z) loggamma(z) digamma(z) polygamma(2,z) ei(z) li(z) si(z) ci(z) airyai(z)
airybiprime(z) ellipk(z) ellipe(z) besselj(2,z) besselj(1/2,z) besselj(-1/3,z) besseli(1,z)
besseli(3/2,z) bessely(0,z) bessely(-1,z) bessely(2,z) besselk(0,z) besselk(1,z) besselk(1/3,z)
sphericaljn(2,z) sphericalyn(0,z) sphericalyn(2,z) expint(1,z) expint(3,z) expint(1/3,z) expint(-2,z)
gammap(3/2,z) gammaq(2,z) uppergamma(-1/2,z) betareg(1/2,3,z) betareg(2,1/3,z) pcfd(3,z) pcfd(-1/3,z)
hyp1f1(1/3,5/2,z) hyp2f1(1/3,1/2,2,z) hyperu(1/2,1/3,z) lambertwm1(z)
""".split()  # noqa: SIM905
ORACLES = {
    **vars(mpmath),
    "airybiprime": lambda z: mpmath.airybi(z, 1),
    "sphericaljn": lambda n, z: mpmath.sqrt(mpmath.pi / 2) / mpmath.sqrt(z) * mpmath.besselj(n + 0.5, z),
    "sphericalyn": lambda n, z: mpmath.sqrt(mpmath.pi / 2) / mpmath.sqrt(z) * mpmath.bessely(n + 0.5, z),
    "gammap": lambda s, z: 1 - mpmath.gammainc(s, z, regularized=True),
    "gammaq": lambda s, z: mpmath.gammainc(s, z, regularized=True),
    "lambertwm1": lambda z: mpmath.lambertw(z, -1),
    "uppergamma": mpmath.gammainc,
    "betareg": lambda p, q, z: mpmath.betainc(p, q, 0, z, regularized=True),
}
# On the cuts, beside them, near the branch points, and elsewhere.
POINTS = [-2.375, 1.625, -2.5 + 0.25j, -2.5 - 0.25j, 2.5 - 0.25j, 2.5 + 0.25j]
NEAR = [-0.25, 0.0625 - 0.25j, -1 / 1024, 1.25, 1 + 1 / 1024, 0.875 - 0.25j]


def oracle(call):
    name, arguments = call[:-1].split("(")
    constants = [Fraction(text) for text in arguments.split(",")[:-1]]
    constants = [int(c) if c.denominator == 1 else mpf(c.numerator) / c.denominator for c in constants]
    return lambda z: mpmath.mpc(ORACLES[name](*constants, mpmath.mpc(z)))


class Solver:
    def __init__(self, call):
        self.principal = Sheet(*first_sheet_function(build_problem([call], complex=True)))

    def _ball(self, z, radius):
        return acb(arb(z.real, radius), arb(z.imag, radius))

    def series(self, sheet, top, z, radius, length):
        terms = sheet.program(top).series(self._ball(z, radius), length)
        return terms and [(complex(term.mid()), float(term.rad())) for term in terms]

    def guards(self, sheet):
        return sheet.graph.all_guards(sheet.function)

    def side(self, sheet, guard, is_above):
        return sheet.sides(guard)[not is_above]

    def germ(self, z):
        germ = germ_of(self.principal.graph, self.principal.function, self._ball(z, 2**-30))
        return germ and (complex(germ.ball.mid()), float(germ.ball.rad()))


class Checker:
    def __init__(self, call):
        problem = {"variables": ["z"], "equations": [call], "field": "complex", "domain": [["0", "1"]] * 2}
        keys = {"format": "verified-roots/2", "roots": [], "complete": True, "undecided": [], "proof": {}}
        statement = read_statement(Value({"problem": problem, **keys}))
        self.plane = Plane(statement)
        self.principal = sheets.Sheet(self.plane, sheets.lowered(self.plane, statement.equations[0]))

    def _plain(self, disc):
        return complex(disc.x, disc.y) * 2.0**disc.e, disc.r * 2.0**disc.e

    def series(self, sheet, top, z, radius, length):
        try:
            disc = Disc.of(96, *map(Fraction, (z.real, z.imag, radius)))
            return [*map(self._plain, Taylor(self.plane).series(top, disc, length))]
        except NoBound:
            return None

    def guards(self, sheet):
        return sheet.guards

    def side(self, sheet, guard, is_above):
        return sheet.side(Value(sheet.guards.index(guard)), is_above)

    def germ(self, z):
        disc = Disc.of(96, *map(Fraction, (z.real, z.imag, 2**-30)))
        germ = sheets.germ_of(self.plane, self.principal.function, disc)
        return germ and self._plain(germ.disc)


def sheet_at(tool, z, radius):
    """The sheet that the point is on, turned at each cut that the disc meets."""
    sheet = tool.principal
    for _ in range(5):
        for guard in tool.guards(sheet):
            ((value, reach),) = tool.series(sheet, guard, z, radius, 1) or [(1, 0)]
            if value.real < 0 and abs(value.imag) <= reach:
                ((value, _),) = tool.series(sheet, guard, z, 0, 1)
                sheet = tool.side(sheet, guard, value.imag > -1e-15)
                break
    return sheet


def assert_holds(enclosure, true, slack=1e-12):
    centre, reach = enclosure
    assert abs(true - centre) <= reach + slack * (1 + abs(true))


def test_a_formula_that_leads_back_to_its_function_gives_no_bound():
    with WorkingPrecision(96):
        solver, checker = Solver("hyp2f1(1/3,1/2,6/5,z)"), Checker("hyp2f1(1/3,1/2,6/5,z)")
        assert germ_of(solver.principal.graph, solver.principal.function, acb(arb(0, 2), arb(0, 2))) is None
    assert sheets.germ_of(checker.plane, checker.principal.function, Disc.of(96, 0, 0, 2)) is None


def test_a_constant_does_not_shorten_the_series():
    with WorkingPrecision(96):
        solver = Solver("z^3 - e*z")
        terms = solver.series(solver.principal, solver.principal.function, complex(1), 0, 4)
    assert [centre for centre, _ in terms] == pytest.approx([1 - mpmath.e, 3 - mpmath.e, 3, 1])


@pytest.mark.parametrize("call", CALLS)
def test_values_on_and_off_the_cuts(call):
    f, chance = oracle(call), random.Random(call)
    with WorkingPrecision(96), mpmath.workdps(20):
        tools = Solver(call), Checker(call)
        for z in (point * (1j if call in ("atan(z)", "asinh(z)") else 1 + 0j) for point in POINTS):
            true = f(z)
            for tool in tools:
                # The wider disc makes the points beside a cut use its formulas too.
                for sheet in {sheet_at(tool, z, radius) for radius in (2**-20, 0.3)}:
                    (value,) = tool.series(sheet, sheet.function, z, 0, 1)
                    assert value[1] < 1e-9 * (1 + abs(true))
                    assert_holds(value, true)
        for z in map(complex, NEAR):
            for tool in tools:
                if enclosure := tool.germ(z):
                    assert_holds(enclosure, f(z))
        z, h = complex(chance.choice([-1.5, 0.0625, 3]), 0.5), 2**-14
        values = [f(z + 1 / 256 + k * h) for k in (-1, 0, 1)]
        true = (
            values[1],
            (values[2] - values[0]) / (2 * h),
            (values[2] - 2 * values[1] + values[0]) / (2 * h * h),
        )
        for tool in tools:
            for centre, radius in ((z, 1 / 256), (z + 1 / 256, 0)):
                terms = tool.series(tool.principal, tool.principal.function, centre, radius, 3)
                for term, value in zip(terms, true, strict=True):
                    assert_holds(term, value, slack=1e-5)
