"""What a picture shows, read back from Matplotlib's artists."""

import math
import re

import numpy as np
import pytest
from flint import ctx, fmpq_poly, fmpz_poly
from matplotlib.figure import Figure

import verified_roots as vr
from verified_roots.results.plot import image_bytes


def plotted(*equations, **options):
    return vr.solve(*equations, **options).plot().axes[0]


def artists(ax, kind):
    return [artist for artist in ax.get_children() if artist.get_gid() == kind]


def points(ax, kind):
    return artists(ax, kind)[0].get_xydata()


def strokes(ax):
    """The two ends of each piece of line that is drawn."""
    xy = points(ax, "curve")
    joined = np.isfinite(xy[:-1, 1] + xy[1:, 1])
    return xy[:-1][joined], xy[1:][joined]


@pytest.mark.parametrize(
    ("equation", "domain", "function", "poles"),
    [
        ("tan(x) = x", "[0, 10*pi]", lambda x: np.tan(x) - x, [(k + 0.5) * math.pi for k in range(10)]),
        ("1/(x - 1/3)^2 = 4 + x", (-1, 1), lambda x: (x - 1 / 3) ** -2 - 4 - x, [1 / 3]),
        ("x + 10^-9/(x - 1/3)", (-1, 1), lambda x: x + 1e-9 / (x - 1 / 3), [1 / 3]),
        ("abs(x)/x + x", (-1, 2), lambda x: np.sign(x) + x, [0]),
        ("sqrt(x^2 - 10^-12) = 1", (-2, 3), lambda x: np.sqrt(x**2 - 1e-12) - 1, [0]),
    ],
)
def test_the_curve_is_the_function_and_crosses_no_pole_or_gap(equation, domain, function, poles):
    starts, ends = strokes(plotted(equation, domain=domain))
    assert len(starts) > 1000
    assert starts[:, 1] == pytest.approx(function(starts[:, 0]), rel=1e-3, abs=1e-9)
    for pole in poles:
        assert not np.any((starts[:, 0] <= pole) & (pole <= ends[:, 0]))
        assert np.min(np.abs(ends[:, 0] - pole)) < 1e-4


def test_cancellation_does_not_spoil_the_curve():
    xy, _ = strokes(plotted(fmpq_poly(fmpz_poly.chebyshev_t(150)) / -3))
    x, y = xy[np.abs(xy[:, 0]) < 1].T
    assert y == pytest.approx(-np.cos(150 * np.arccos(x)) / 3, abs=1e-3)


def test_a_cluster_beyond_floats_is_shifted_and_scaled():
    ax = plotted("(x - 1)(x - 1 - 3*10^-500)")
    assert ax.get_xlabel() == "(x − 1) / 1e-500"
    assert points(ax, "roots").tolist() == [[0, 0], [3, 0]]
    x, y = strokes(ax)[0].T
    exponent = int(re.fullmatch(r"f\(x\) / 1e(.*)", ax.get_ylabel())[1])
    assert y * 10.0 ** (exponent + 1000) == pytest.approx(x * (x - 3), rel=1e-3, abs=1e-9)


def test_a_mark_is_exact_whatever_the_digits():
    ax = plotted("x^2 = 2", domain=("1.41421356237309504", "1.41421356237309505"), digits=2)
    left, right = ax.get_xlim()
    assert (points(ax, "roots")[0, 0] - left) / (right - left) == pytest.approx(0.88, abs=0.03)


def test_undecided_regions_are_shaded():
    solution = vr.solve("sin(1/x)", domain=(0, 1), timeout=0.05)
    assert len(artists(solution.plot().axes[0], "undecided")) == len(solution.undecided) > 0


def contours(ax):
    return [curve.get_paths()[0].vertices.T for curve in artists(ax, "curve")]


def test_both_curves_of_a_system_and_their_crossings():
    ax = plotted("x^2 + y^2 = 25", "(3x - 4y)^2")
    (x, y), (u, v) = contours(ax)
    assert np.hypot(x, y) == pytest.approx(5, abs=0.01) and 3 * u == pytest.approx(4 * v, abs=0.01)
    assert points(ax, "roots").tolist() == [[-4, -3], [4, 3]]
    assert [text.get_text() for text in ax.texts] == ["×2", "×2"]


def test_a_pole_is_no_part_of_a_curve():
    (x, y), _ = contours(plotted("y = 1/x", "y = x", domain=[(-3, 3), (-3, 3)]))
    assert x * y == pytest.approx(1, abs=0.02) and x.min() < -2 and x.max() > 2


def test_complex_roots_lie_in_a_plane_with_one_scale():
    ax = plotted("z^2 - 2z + 5", complex=True)
    assert points(ax, "roots").tolist() == [[1, -2], [1, 2]]
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_aspect()) == ("Re z", "Im z", 1)
    assert np.ptp(ax.get_xlim()) == pytest.approx(np.ptp(ax.get_ylim()))


@pytest.mark.parametrize(
    ("equations", "options"),
    [
        (["x^2 + 1"], {}),
        (["x - 2"], {"domain": (2, 2)}),
        (["sqrt(x) = 1"], {"domain": (-2, -1)}),
        (["exp(exp(x)) = 5"], {"domain": (0, 50)}),
        (["x = 10^2000"], {}),
        (["z"], {"complex": True}),
        (["x^2 + y^2", "x = y"], {}),
    ],
)
def test_odd_pictures_render_with_every_root_in_sight(equations, options):
    solution = vr.solve(*equations, **options)
    figure = solution.plot()
    assert figure._repr_png_().startswith(b"\x89PNG")
    (ax,) = figure.axes
    marks = [xy for line in artists(ax, "roots") for xy in line.get_xydata()]
    assert sum(ax.viewLim.contains(*xy) for xy in marks) == len(solution)


def test_given_axes_are_used_and_no_setting_changes():
    figure, solution = Figure(), vr.solve("x^2 = 2")
    with ctx.workprec(7):
        assert solution.plot(figure.add_subplot()) is figure and ctx.prec == 7
    assert points(figure.axes[0], "roots")[:, 0] == pytest.approx([-(2**0.5), 2**0.5])
    assert image_bytes(solution.plot(), "svg") == image_bytes(solution.plot(), "svg")
