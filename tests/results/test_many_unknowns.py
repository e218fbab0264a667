"""Reports and pictures of solutions in three or more unknowns."""

from itertools import permutations

from flint import fmpq
from matplotlib.figure import Figure

from tests.results.test_plot import artists, points
from tests.results.test_report import parsed
from verified_roots.arithmetic.interval import Span
from verified_roots.problem.build import build_problem
from verified_roots.results.root import Root
from verified_roots.results.solution import Solution
from verified_roots.solvers.answer import Answer, IsolatedRoot, UndecidedRegion


class ExactRoot(IsolatedRoot):
    multiplicity = 1

    def __init__(self, point):
        self.coordinates, self.region = tuple(map(fmpq, point)), (Span(),) * len(point)

    def refined(self, goal):
        return self


def stated(equations, roots, undecided=(), **options):
    """A solution with roots that are known beforehand, so that no search is needed."""
    problem = build_problem(equations, **options)
    answer = Answer([*map(ExactRoot, roots)], undecided, None)
    return Solution(problem, answer, [Root(problem, answer, root, problem.digits) for root in answer.roots])


def symmetric(**options):
    equations = ["x+y+z = 6", "x^2+y^2+z^2 = 14", "xyz = 6"]
    return stated(equations, permutations((1, 2, 3)), domain=(0, 4), **options)


def progressions(unknowns, roots):
    """x0 is one of 1, ..., roots, and each further unknown is 1 more than the last."""
    steps = [f"x{k} = x{k - 1} + 1" for k in range(1, unknowns)]
    found = (range(first, first + unknowns) for first in range(1, roots + 1))
    return stated(["sin(pi*x0)", *steps], found, domain=[f"x0=[1, {roots}]", "[0, 1e5]"])


def cells(solution):
    return [["".join(cell.itertext()) for cell in row] for row in parsed(solution).iter("tr")]


def test_the_text_has_a_line_for_each_unknown():
    solution = stated(["3a = 1", "b = 2", "rate = 3"], [(fmpq(1, 3), 2, 3)], domain=(0, 4), digits=5)
    assert str(solution).splitlines()[3:10] == [
        "for a, b and rate in [0, 4]",
        "",
        "  1  a    = 0.33333  (exactly 1/3)",
        "     b    = 2  (exact)",
        "     rate = 3  (exact)",
        "",
        "Proved: there is exactly 1 real solution in the domain.",
    ]


def test_many_unknowns_share_a_domain_and_go_down_the_table():
    solution = progressions(200, 2)
    assert "for x0 in [1, 2]; x1, x2, ..., x199 in [0, 100000]" in str(solution)
    assert repr(solution) == "<Solution of 200 equations: 2 roots, complete>"
    assert cells(solution)[200] == ["x199", "200", "201"]
    assert len(parsed(solution).findall("details/p/code")) == 201


def test_a_long_table_shows_its_ends_and_the_text_shows_all():
    solution = progressions(3, 500)
    table = cells(solution)
    assert (len(table), table[101][0], table[-1][:4]) == (202, "…", ["499", "500", "501", "502"])
    assert "200 of 500 are shown" in solution._repr_html_()
    assert str(solution).count("x2 = ") == 500


def test_three_unknowns_are_projected_on_each_plane():
    region = UndecidedRegion(tuple(Span(fmpq(k), fmpq(k + 1)) for k in range(3)), "a reason")
    panels = symmetric(undecided=[region]).plot().axes
    assert [ax.get_xlabel() + ax.get_ylabel() for ax in panels] == ["xy", "xz", "yz"]
    for ax, corner in zip(panels, [(0, 1), (0, 2), (1, 2)], strict=True):
        assert set(map(tuple, points(ax, "roots"))) == set(permutations((1, 2, 3), 2))
        assert artists(ax, "undecided")[0].get_xy() == corner
    figure = Figure()
    assert symmetric().plot(figure.add_subplot()) is figure and len(figure.axes) == 1


def test_many_unknowns_get_a_profile_of_each_root():
    *panels, profiles = progressions(10, 2).plot().axes
    assert points(panels[-1], "roots").tolist() == [[9, 10], [10, 11]]
    assert 8 < panels[-1].get_xlim()[0] < 9 and 10 < panels[-1].get_xlim()[1] < 11
    assert [list(line.get_ydata()) for line in artists(profiles, "profile")] == [
        [*range(1, 11)],
        [*range(2, 12)],
    ]
