"""Special functions on arrays, from Taylor models that Arb makes once for each stretch of the line."""

from __future__ import annotations

import math
from bisect import bisect_right
from typing import NamedTuple

import numpy as np
from flint import arb, ctx

from ...arithmetic.machine import LARGEST, ULP, Floats, Intervals, Outward
from ...functions import Function
from .kernels import Kernel, enclosure

_TERMS = 25  # of a model
_LOCAL_TERMS = 6  # of its expansion about the middle of an operand
_WIDEST, _NARROWEST, _FURTHEST = 4.0, 2.0**-12, 2.0**30
_BITS = 80

_BINOMIALS = np.array([[float(math.comb(j, k)) for j in range(_TERMS + 1)] for k in range(_LOCAL_TERMS + 1)])


class _Model(NamedTuple):
    """f(centre + radius·τ) for |τ| <= 1. The k-th Taylor coefficient in τ is the polynomial's ± errors[k]."""

    centre: float
    radius: float
    coefficients: Floats
    errors: Floats
    #: Bounds f's Taylor coefficient of the order `_LOCAL_TERMS` on the stretch.
    remainder: float


class Tabulated(Kernel):
    cost = 40

    def __init__(self, out: Outward, function: Function, order: int) -> None:
        super().__init__(out, function.domain)
        self._function, self._order = function, order
        self._limits = enclosure(function.values)[:, None, None]
        self._models: list[_Model] = []
        self._starts: list[float] = []
        self._too_wide: set[tuple[float, float]] = set()

    def values(self, x: Intervals) -> Intervals:
        return np.minimum(self._range(x, 0), self._limits)

    def derivative(self, x: Intervals, y: Intervals, order: int) -> Intervals:
        return self._range(x, order)

    def _range(self, x: Intervals, order: int) -> Intervals:
        result = np.full_like(x, np.inf)
        width = x[0] + x[1]
        is_short = (width >= 0) & (width < _WIDEST) & (np.abs(x[0]) < _FURTHEST)
        if is_short.any():
            result[:, is_short] = self._taylor_form(x[:, is_short], order)
        return result

    def _taylor_form(self, x: Intervals, order: int) -> Intervals:
        middle, reach = self._out.centred(x)
        used, where = np.unique(self._find(np.stack([-x[0], middle, x[1]])), return_inverse=True)
        first, own, last = where.reshape(3, -1)
        centres, radii, coefficients, errors, remainders = map(
            np.array, zip(*(self._models[k] for k in used), strict=True)
        )
        # The remainder is that of the three stretches, which must leave no gap.
        starts, ends = centres - radii, centres + radii
        is_covered = (ends[first] >= starts[own]) & (ends[own] >= starts[last])
        remainder = np.maximum(remainders[own], np.maximum(remainders[first], remainders[last]))
        shifted, offset = coefficients[own].T.copy(), (middle - centres[own]) / radii[own]
        for k in range(_LOCAL_TERMS):  # Horner's scheme, repeated
            for j in range(_TERMS - 2, k - 1, -1):
                shifted[j] += offset * shifted[j + 1]
        scales = np.ldexp(1.0, np.arange(_LOCAL_TERMS)[:, None] * (1 - np.frexp(radii[own])[1]))
        terms, term_errors = shifted[:_LOCAL_TERMS] * scales, errors[own].T[:_LOCAL_TERMS] * scales
        sizes = np.abs(terms) + term_errors

        def swing(order: int) -> Floats:
            total: Floats = remainder * math.comb(_LOCAL_TERMS, order)
            for k in range(_LOCAL_TERMS - 1, order, -1):
                total = total * reach + sizes[k] * math.comb(k, order)
            return total * reach + term_errors[order]

        # Room for a checker, whose ranges may be a little wider than the true ones. It covers rounding too.
        room = sum(sizes[k] + swing(k) for k in range(3)) * 2.0**-46
        radius = np.where(is_covered, swing(order) * 1.26 + room, np.inf)
        return self._out.up(np.stack([radius - terms[order], radius + terms[order]]) * math.factorial(order))

    def _find(self, at: Floats) -> np.ndarray:
        """The places of the models that hold the points. Those that are missing are made."""
        ends = np.array([-np.inf, *(model.centre + model.radius for model in self._models)])
        covered = -math.inf
        for point in np.unique(at[at >= ends[np.searchsorted(self._starts, at, "right")]]).tolist():
            if point >= covered:
                model = self._model_at(point)
                place, covered = bisect_right(self._starts, point), model.centre + model.radius
                self._starts.insert(place, model.centre - model.radius)
                self._models.insert(place, model)
        return np.searchsorted(self._starts, at, "right") - 1

    def _model_at(self, point: float) -> _Model:
        """That of the widest dyadic stretch about the point on which the series converges fast enough."""
        width = _WIDEST
        while True:
            stretch = (math.floor(point / width) + 0.5) * width, width / 2
            if stretch not in self._too_wide and (model := self._model(*stretch)):
                return model
            if width <= _NARROWEST:
                return _Model(*stretch, np.zeros(_TERMS), np.full(_LOCAL_TERMS + 1, np.inf), math.inf)
            self._too_wide.add(stretch)
            width /= 2

    def _model(self, centre: float, radius: float) -> _Model | None:
        ctx.prec = _BITS
        tail = self._function.coefficient_bound(arb(centre, radius), self._order, _TERMS)
        if not tail < LARGEST:
            return None
        balls = [*self._function.series(arb(centre), self._order, _TERMS), arb(0, tail)]
        scales = np.ldexp(1.0, np.arange(_TERMS + 1) * (math.frexp(radius)[1] - 1))
        # The conversions err by a unit in the last place, or by next to nothing where they underflow.
        terms = np.array([float(ball) for ball in balls]) * scales
        radii = np.array([float(ball.rad()) for ball in balls]) * scales + self._out.floor**1.1
        size = np.abs(terms).sum()
        if not (size < LARGEST and radii.sum() < size * 2.0**-44 + self._out.floor):
            return None
        # Shifting rounds each term 2·_TERMS times at most, and the rounding of τ is worth _TERMS more.
        errors = (_BINOMIALS * (radii + np.abs(terms) * (4 * _TERMS * ULP))).sum(axis=1) * 1.01
        remainder = ((_BINOMIALS[-1] * np.abs(terms)).sum() + errors[-1]) * 1.01 / scales[_LOCAL_TERMS]
        return _Model(centre, radius, terms[:-1], errors, remainder)
