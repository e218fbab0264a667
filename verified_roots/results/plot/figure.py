"""A solution drawn with Matplotlib, without pyplot and its global state."""

import io
import math
from collections.abc import Sequence
from itertools import combinations
from typing import Literal

from flint import fmpq
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from ...arithmetic.convert import to_fmpq
from ...arithmetic.decimals import leading_exponent
from ...arithmetic.foreign import decimal_value
from ...arithmetic.interval import Domain, Interval, Span
from ...arithmetic.precision import WorkingPrecision
from ...limits import MAX_DIGITS
from ...problem.model import Problem
from ..report.content import coordinate_names, headline, told_apart
from ..report.numbers import as_tuple
from ..solution_data import SolutionData
from .curve import Curve, trace_curve
from .window import Axis, close_window, scaled_label, window
from .zero_set import sample_plane

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_CURVES = "#0072B2", "#009E73"
_STYLES: tuple[Literal["solid", "dashed"], ...] = "solid", "dashed"
_ROOT, _UNDECIDED, _GUIDE = "#D55E00", "#E69F00", "0.55"
_LONGEST_TEXT = 60
_SPARE_DIGITS = 8
_MANY_ROOTS = 60
_MOST_PAIRED = 4  # unknowns for which every pair has a panel
_MOST_PROFILES = 200
_STEEP = 1000
_TALLEST = 1e20  # times a small height

Point = tuple[fmpq, ...]


class _Picture(Figure):
    def _repr_png_(self) -> bytes:
        """A notebook shows a plain Figure only once pyplot has been used."""
        return image_bytes(self, "png")


def image_bytes(figure: Figure, kind: str) -> bytes:
    """An "svg" or "png" file, with the same bytes each time."""
    stream = io.BytesIO()
    with rc_context({"svg.hashsalt": "verified-roots"}):
        figure.savefig(stream, format=kind, dpi=130, metadata={"Date": None} if kind == "svg" else None)
    return stream.getvalue()


def draw(problem: Problem, solution: SolutionData, ax: Axes | None = None) -> Figure:
    """Draw on the axes, or on a new figure, and return the figure."""
    if len(problem.domain) > 2:
        return _draw_projections(problem, solution, ax)
    flat = len(problem.domain) == 1
    if ax is None:
        ax = _Picture(figsize=(7.5, 4.4) if flat else (6.6, 6.4), layout="constrained").add_subplot()
    points, regions = _points(problem, solution), _regions(solution)
    ranges = _ranges(problem, solution)
    axes = _axes(problem, points, regions + ranges)
    with WorkingPrecision():
        drawn = problem
        if problem.parameters:
            drawn = problem.at({name: interval.midpoint for name, interval in problem.parameters})
        keys = _draw_line(ax, drawn, axes[0], points) if flat else _draw_plane(ax, drawn, axes)
    keys += _draw_ranges(ax, axes, ranges)
    keys += _draw_roots(ax, solution, axes, points) + _draw_undecided(ax, axes, regions)
    ax.set_xlim(axes[0].limits)
    ax.set_xlabel(axes[0].label(coordinate_names(problem)[0]))
    ax.set_title(headline(problem, solution), fontsize="medium", wrap=True)
    ax.legend(
        keys,
        [str(key.get_label()) for key in keys],
        loc="upper center",
        bbox_to_anchor=(0.5, -0.15 if flat else -0.1),
        ncols=2 if any(len(equation.text) > 25 for equation in problem.equations) else 4,
        frameon=False,
        fontsize="small",
    )
    return ax.figure.figure  # the whole figure, also for axes in a subfigure


def _draw_projections(problem: Problem, solution: SolutionData, ax: Axes | None) -> Figure:
    """The roots projected on planes of two unknowns. Given axes get the first plane alone.

    Where there are too many planes, those of neighbouring unknowns are drawn, above a profile of each root.
    """
    count = len(problem.domain)
    pairs = (
        list(combinations(range(count), 2))
        if count <= _MOST_PAIRED
        else [(k, k + 1) for k in (0, count // 2 - 1, count - 2)]
    )
    points, regions = _points(problem, solution), _regions(solution)
    if ax is None:
        rows = 1 if count == 3 else 2
        figure = _Picture(figsize=(10, 0.8 + 3.1 * rows), layout="constrained")
        grid = figure.add_gridspec(rows, 3)
        panels = [figure.add_subplot(grid[place]) for place in range(len(pairs))]
        figure.suptitle(headline(problem, solution), fontsize="medium")
        if count > _MOST_PAIRED:
            _draw_profiles(figure.add_subplot(grid[1, :]), problem, points)
    else:
        panels = [ax]
        ax.set_title(headline(problem, solution), fontsize="medium", wrap=True)
    for panel, pair in zip(panels, pairs, strict=False):
        shadows = [tuple(point[k] for k in pair) for point in points]
        boxes = list(dict.fromkeys(tuple(box[k] for k in pair) for box in regions))
        sides = tuple(problem.domain[k] for k in pair)
        ranges = [tuple(box[k] for k in pair) for box in _ranges(problem, solution)]
        marked = boxes + ranges
        axes = [Axis.showing(close_window(side, _marks(shadows, marked, k))) for k, side in enumerate(sides)]
        keys = _draw_roots(panel, solution, axes, shadows) + _draw_undecided(panel, axes, boxes)
        keys += _draw_ranges(panel, axes, ranges)
        if problem.domain_given:
            keys.append(_draw_domain(panel, axes, sides))
        panel.set(xlim=axes[0].limits, xlabel=axes[0].label(problem.variables[pair[0]]))
        panel.set(ylim=axes[1].limits, ylabel=axes[1].label(problem.variables[pair[1]]))
    if keys and ax is None:
        figure.legend(handles=keys, loc="outside lower center", ncols=3, frameon=False, fontsize="small")
    elif keys and ax is not None:
        ax.legend(handles=keys, fontsize="small")
    return panels[0].figure.figure


def _draw_profiles(ax: Axes, problem: Problem, points: Sequence[Point]) -> None:
    """Each root as a line through its coordinates, in the order of the unknowns."""
    names, drawn = problem.variables, points[:: len(points) // _MOST_PROFILES + 1]
    axis = Axis.showing(window(Span(), [value for point in drawn for value in point]))
    for point in drawn:
        heights = list(map(axis.place, point))
        ax.plot(heights, color=_ROOT, linewidth=1, alpha=1 if len(drawn) < 10 else 0.3, gid="profile")
    ticks = range(0, len(names), math.ceil(len(names) / 12))
    ax.set_xticks(ticks, [names[k] for k in ticks])
    ax.set(ylim=axis.limits, ylabel=axis.label("value"))
    share = "each root" if len(drawn) == len(points) else f"{len(drawn):,} of the {len(points):,} roots"
    ax.set_title(f"A line for {share}", fontsize="small")


def _marks(points: Sequence[Point], regions: Sequence[Domain], k: int) -> list[fmpq]:
    """The values of one coordinate that must be in sight."""
    ends = [end for box in regions for end in (box[k].lower, box[k].upper) if end is not None]
    return [point[k] for point in points] + ends


def _points(problem: Problem, solution: SolutionData) -> list[Point]:
    """The roots, all to the same digits, and to enough of them for a narrow domain or a tight cluster."""
    if problem.parameters:
        return [tuple(side.enclosure.midpoint for side in root._sides) for root in solution]
    sides = [side for span in problem.domain if (side := span.bounded()) and side.width and side.midpoint]
    needed = [leading_exponent(side.midpoint / side.width) for side in sides]
    needed += [root.digits for root in told_apart([root.refine(_SPARE_DIGITS) for root in solution])]
    digits = min(max([0, *needed]) + _SPARE_DIGITS, MAX_DIGITS)
    return [tuple(map(decimal_value, as_tuple(root.refine(digits).value))) for root in solution]


def _ranges(problem: Problem, solution: SolutionData) -> list[Domain]:
    """The enclosures, if uncertain parameters make them wide enough to be seen."""
    boxes = [[side.enclosure for side in root._sides] for root in solution] if problem.parameters else []
    wide = [box for box in boxes if any(side.width * 10**6 > abs(side.midpoint) for side in box)]
    return [tuple(Span(side.lower, side.upper) for side in box) for box in wide]


def _draw_ranges(ax: Axes, axes: Sequence[Axis], ranges: Sequence[Domain]) -> list[Artist]:
    label, lines = "enclosure for all parameters; curves at their midpoints", []
    for box in ranges:
        ends = [
            [axis.place(end or fmpq(0)) for end in (s.lower, s.upper)]
            for axis, s in zip(axes, box, strict=True)
        ]
        (a, b), (c, d) = (*ends, [0.0, 0.0])[:2]
        width = 5 if len(axes) == 1 else 1.5
        lines += ax.plot(
            [a, b, b, a, a],
            [c, c, d, d, c],
            color=_ROOT,
            alpha=0.5,
            linewidth=width,
            label=label,
            gid="range",
        )
    return [*lines[:1]]


def _regions(solution: SolutionData) -> list[Domain]:
    return [
        tuple(
            Span(*(None if isinstance(end, float) else to_fmpq(end) for end in ends))
            for ends in zip(as_tuple(region.lower), as_tuple(region.upper), strict=True)
        )
        for region in solution.undecided
    ]


def _axes(problem: Problem, points: Sequence[Point], regions: Sequence[Domain]) -> list[Axis]:
    marks = [_marks(points, regions, k) for k in range(len(problem.domain))]
    windows = list(map(window, problem.domain, marks))
    if not problem.complex or (_has_phase(problem) and all(span.bounded() for span in problem.domain)):
        return list(map(Axis.showing, windows))
    # The complex plane has one scale, which is not set by a side on which all the roots agree.
    widths = [shown.width for shown, own in zip(windows, marks, strict=True) if len(set(own)) > 1]
    widths += [shown.width for shown, span in zip(windows, problem.domain, strict=True) if span != Span()]
    half = max(widths or [shown.width for shown in windows]) / 2
    centres = [
        (min(own) + max(own)) / 2 if own and span == Span() else shown.midpoint
        for shown, own, span in zip(windows, marks, problem.domain, strict=True)
    ]
    return [Axis.showing(Interval(centre - half, centre + half)) for centre in centres]


def _has_phase(problem: Problem) -> bool:
    """An exact polynomial's roots are drawn alone."""
    return problem.complex and not problem.equations[0].is_complex_polynomial


def _draw_phase(ax: Axes, problem: Problem, across: Axis, up: Axis) -> None:
    from .phase import sample_phase

    extent = (*across.limits, *up.limits)
    image = ax.imshow(sample_phase(problem, across, up), "hsv", vmin=0, vmax=1, origin="lower", extent=extent)
    image.set(alpha=0.55, interpolation="nearest", gid="phase")
    ax.set_aspect("equal" if 0.8 < (extent[1] - extent[0]) / (extent[3] - extent[2]) < 1.25 else "auto")
    bar = ax.figure.colorbar(image, ax=ax, ticks=[0, 0.25, 0.5, 0.75, 1], label="phase", shrink=0.6)
    bar.set_ticklabels(["0", "π/2", "π", "3π/2", "2π"])


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else f"{text[: _LONGEST_TEXT - 25]} … {text[-20:]}"


def _draw_line(ax: Axes, problem: Problem, axis: Axis, points: Sequence[Point]) -> list[Artist]:
    (equation,), (name,) = problem.equations, problem.variables
    curve = trace_curve(equation, axis, problem.domain[0], [x for (x,) in points])
    ax.axhline(0, color=_GUIDE, linewidth=0.8)
    label = f"f({name}) = {_short(equation.text)}"
    (line,) = ax.plot(curve.places, curve.heights, color=_CURVES[0], label=label, gid="curve")
    ax.set_ylabel(scaled_label(f"f({name})", curve.exponent))
    _frame_heights(ax, curve)
    return [line]


def _frame_heights(ax: Axes, curve: Curve) -> None:
    """Show the bulk of the curve, so that a pole or a steep end does not flatten the rest."""
    heights = [height for height in curve.heights if not math.isnan(height)]
    sizes = sorted(abs(height) for height in curve.spread if height)
    if not sizes:
        return
    tenth = len(curve.spread) // 10
    low, high = min(curve.spread[tenth], 0), max(curve.spread[-1 - tenth], 0)
    reach = (high - low or sizes[-1]) * 0.75
    low, high = min(max(min(heights), low - reach), 0), max(min(max(heights), high + reach), 0)
    small = max(sizes[len(sizes) // 10], 1 / _TALLEST)
    low, high = max(low, -_TALLEST * small), min(high, _TALLEST * small)
    if high - low > _STEEP * small:
        ax.set_yscale("symlog", linthresh=10 ** math.floor(math.log10(small)), linscale=2)
        ax.set_ylim(min(2 * low, -small), max(2 * high, small))
    else:
        ax.set_ylim(low - (high - low) / 15, high + (high - low) / 15)


def _draw_plane(ax: Axes, problem: Problem, axes: Sequence[Axis]) -> list[Artist]:
    across, up = axes
    keys: list[Artist] = []
    if problem.complex:
        if _has_phase(problem):
            _draw_phase(ax, problem, across, up)
        else:
            ax.set_aspect("equal")
            ax.grid(color="0.9")
            ax.set_axisbelow(True)
        keys.append(Line2D([], [], linestyle="none", label=f"{_short(problem.equations[0].text)} = 0"))
    else:
        for equation, colour, style in zip(problem.equations, _CURVES, _STYLES, strict=True):
            grid = sample_plane(equation, across, up)
            values = [value for row in grid.values for value in row if not math.isnan(value)]
            if values and min(values) < 0 < max(values):
                lines = ax.contour(*grid, levels=[0], colors=colour, linestyles=style, corner_mask=False)
                lines.set_gid("curve")
            keys.append(Line2D([], [], color=colour, linestyle=style, label=f"{_short(equation.text)} = 0"))
    if problem.domain_given:
        keys.append(_draw_domain(ax, axes, problem.domain))
    ax.set_ylim(up.limits)
    ax.set_ylabel(up.label(coordinate_names(problem)[1]))
    return keys


def _draw_domain(ax: Axes, axes: Sequence[Axis], domain: Domain) -> Artist:
    frame = _rectangle(axes, domain)
    frame.set(fill=False, edgecolor=_GUIDE, linestyle="dotted", label="domain")
    return ax.add_patch(frame)


def _rectangle(axes: Sequence[Axis], box: Domain) -> Rectangle:
    (left, right), (bottom, top) = (axis.visible(span) for axis, span in zip(axes, box, strict=True))
    return Rectangle((left, bottom), right - left, top - bottom)


def _draw_roots(
    ax: Axes, solution: SolutionData, axes: Sequence[Axis], points: Sequence[Point]
) -> list[Artist]:
    if not points:
        return []
    xs, *others = ([axis.place(point[k]) for point in points] for k, axis in enumerate(axes))
    ys = others[0] if others else [0.0] * len(xs)
    many = len(points) > _MANY_ROOTS
    (marks,) = ax.plot(xs, ys, "o", color=_ROOT, zorder=4, label="proved root", gid="roots")
    marks.set(
        markersize=2.5 if many else 7, markeredgecolor="white", markeredgewidth=0 if len(xs) > 20 else 0.8
    )
    for root, x, y in zip(solution, xs, ys, strict=True):
        if (root.multiplicity or 1) > 1:
            ax.annotate(f"×{root.multiplicity}", (x, y), (4, 6), textcoords="offset points", color=_ROOT)
    return [marks]


def _draw_undecided(ax: Axes, axes: Sequence[Axis], regions: Sequence[Domain]) -> list[Artist]:
    patches: list[Artist] = []
    for box in regions:
        patch = (
            ax.axvspan(*axes[0].visible(box[0])) if len(axes) == 1 else ax.add_patch(_rectangle(axes, box))
        )
        # The thick edge keeps a region in sight that is narrower than a pixel.
        patch.set(color=_UNDECIDED, alpha=0.45, linewidth=3, zorder=3, label="undecided", gid="undecided")
        patches.append(patch)
        if len(axes) == 2 and all(_is_speck(axis, span) for axis, span in zip(axes, box, strict=True)):
            x, y = (axis.visible(span)[0] for axis, span in zip(axes, box, strict=True))
            ax.plot(x, y, "s", color=_UNDECIDED, alpha=0.45, markersize=9, zorder=3)
    return patches[:1]


def _is_speck(axis: Axis, span: Span) -> bool:
    side = span.bounded()
    return side is not None and 100 * side.width < axis.shown.width
