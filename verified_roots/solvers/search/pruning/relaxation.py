"""Linear models of the equations on cells, and combinations of them that narrow or exclude a cell.

Weights are guessed in any way, and rounded to integers. What they prove is then worked out with room for
rounding. Here the first axis of an array counts the cells.
"""

from __future__ import annotations

import numpy as np

from ....arithmetic.machine import LARGEST, Flags, Floats, Indices, Outward
from ....bounds.machine.sweeps import Linearisation

_LAWSON_STEPS = 4
_NEARLY_LINEAR = 2.0**-14


def inverses(matrices: Floats) -> Floats:
    """Approximate inverses of matrices with entries of about 1, and anything finite for singular ones."""
    try:
        inverse = np.linalg.inv(matrices)
    except np.linalg.LinAlgError:
        is_singular = np.linalg.slogdet(matrices)[0] == 0
        inverse = np.linalg.inv(np.where(is_singular[:, None, None], np.eye(matrices.shape[1]), matrices))
    return np.where(np.abs(inverse) < 2.0**60, inverse, 0.0)


def scaled_rows(slopes: Floats, radii: Floats) -> tuple[Floats, Indices, Flags]:
    """Slopes scaled by 2^exponents, so that a row's moduli and radius add up to about 1; 0 if unbounded."""
    sizes = np.abs(slopes).sum(axis=2) + radii
    is_usable = sizes < LARGEST
    exponents = np.where(is_usable, -np.frexp(sizes)[1], 0)
    return np.where(is_usable[:, :, None], np.ldexp(slopes, exponents[:, :, None]), 0.0), exponents, is_usable


def room_for_rounding(dimension: int) -> float:
    """Added to a scaled row's radius, it exceeds all rounding in combining the rows, per unit of weight."""
    return (dimension + 8) * 2.0**-46


class Relaxation:
    """At a root, slopes·t + values lies within ± radii, for its scaled offset t in `middles` ± `reaches`."""

    def __init__(self, model: Linearisation, out: Outward) -> None:
        values, radii = (part.T for part in out.centred(model.offsets))
        self.slopes, self.exponents, self.is_usable = scaled_rows(model.slopes.transpose(2, 0, 1), radii)
        # Beyond ±2 a row excludes the cell by itself, and does so the more with its true value.
        self._values = np.where(self.is_usable, np.clip(np.ldexp(values, self.exponents), -2, 2), 0.0)
        self.radii = np.where(self.is_usable, np.ldexp(radii, self.exponents), 1.0)
        self.radii += room_for_rounding(values.shape[1])
        self.middles, self.reaches = np.zeros_like(values), np.ones_like(values)

    def keep(self, chosen: Flags) -> None:
        vars(self).update({name: array[chosen] for name, array in vars(self).items()})

    def _normal_matrix(self, variances: Floats, noise: Floats) -> Floats:
        matrix: Floats = (self.slopes * variances[:, None]) @ self.slopes.transpose(0, 2, 1)
        diagonal = np.einsum("bii->bi", matrix)
        diagonal += noise + diagonal * 2.0**-44 + 2.0**-100
        return matrix

    def _rounded(self, weights: Floats, tolerance: Floats) -> Floats:
        """Integers in nearly the ratios of the weights, whose rounding moves a combination by `tolerance`."""
        weights = np.where(np.isfinite(weights), weights, 0.0)
        largest = np.abs(weights).max(axis=-1) + 2.0**-500
        if weights.shape[-1] == 1:
            return np.sign(weights)
        scale = np.clip(weights.shape[-1] / 2 / np.fmax(tolerance, 0), 15 / largest, 2.0**40 / largest)
        return np.floor(weights * scale[..., None] + 0.5)

    def exclusions(self) -> tuple[Floats, Flags]:
        """Weights, and whether they show that a cell has no root.

        They solve the linear program roughly, by Lawson's reweighted least squares. No axis is narrowed yet.
        """
        values, n = self._values, self.slopes.shape[1]
        alone = np.abs(values) - np.einsum("bij,bj->bi", np.abs(self.slopes), self.reaches) - self.radii
        weights, margin = np.eye(n)[alone.argmax(axis=1)], alone.max(axis=1)
        extents = np.concatenate([self.reaches, self.radii], axis=1)
        shares = np.ones_like(extents)
        for _ in range(_LAWSON_STEPS if n > 1 else 0):
            variances = extents * extents / shares
            matrix = self._normal_matrix(variances[:, :n], variances[:, n:])
            trial = np.linalg.solve(matrix, values[:, :, None])[:, :, 0]
            terms = (
                np.abs(np.concatenate([np.einsum("bi,bij->bj", trial, self.slopes), trial], axis=1)) * extents
            )
            gain = np.abs((trial * values).sum(axis=1)) - terms.sum(axis=1)
            is_better = (gain > 0) & (margin <= 0)
            weights[is_better], margin[is_better] = trial[is_better], gain[is_better]
            shares = terms / (terms.max(axis=1, keepdims=True) + 2.0**-500) + 2.0**-7
        weights = self._rounded(weights, margin / 2) * self.is_usable
        spread = (np.abs(np.einsum("bi,bij->bj", weights, self.slopes)) * self.reaches).sum(axis=1)
        return weights, np.abs((weights * values).sum(axis=1)) > spread + (np.abs(weights) * self.radii).sum(
            axis=1
        )

    def preconditioner(self) -> tuple[Floats, Floats]:
        """A row of weights for each axis, and the slopes of those combinations.

        Each row makes what it leaves beside its own axis small, in the mean square. As the radii shrink, the
        rows become those of the inverse Jacobian.
        """
        matrix = self._normal_matrix(self.reaches**2, self.radii**2)
        rows = np.linalg.solve(matrix, self.slopes).transpose(0, 2, 1)
        is_sharp = self.radii.max(axis=1) < _NEARLY_LINEAR
        if is_sharp.any():
            rows[is_sharp] = inverses(self.slopes[is_sharp])
        own = np.einsum("bji,bij->bj", rows, self.slopes) * self.reaches
        slack = np.einsum("bji,bi->bj", np.abs(rows), self.radii)
        weights = self._rounded(rows, np.maximum(slack / 8, own / 1024)) * self.is_usable[:, None]
        return weights, np.einsum("bri,bij->brj", weights, self.slopes)

    def solved_for(self, axis: int, weights: Floats, slopes: Floats) -> tuple[Floats, Floats]:
        """A midpoint and a radius for the axis's offset at a root, by one combination (Gauss-Seidel)."""
        others = slopes.copy()
        others[:, axis] = 0
        value = (weights * self._values + others * self.middles).sum(axis=1)
        slack = (np.abs(weights) * self.radii + np.abs(others) * self.reaches).sum(axis=1)
        is_solved = np.abs(slopes[:, axis]) * 2.0**30 > slack
        own = np.where(is_solved, slopes[:, axis], 1.0)
        return -value / own, np.where(is_solved, slack / np.abs(own), np.inf)
