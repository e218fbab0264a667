"""On the line, the places where cells multiply because first-order models overestimate. A guess only."""

import numpy as np

from ....arithmetic.machine import Flags, Intervals
from ....bounds.machine.sweeps import Linearisation
from .cells import centres, widths

_SMOOTH_STRETCH = 10  # cells
_SMALL = 2.0**-6


def is_crowded(boxes: Intervals, model: Linearisation) -> Flags:
    """Marks each row of neighbouring cells in which the values run one way over a long stretch.

    The function is then resolved, and the cells still stand. That counts where the values are small, as at
    a multiple root, and in narrow cells beside a pole, which may cancel. The exact rules settle both at once.
    """
    crowded = np.zeros(boxes.shape[2], bool)
    if boxes.shape[1] > 1 or len(crowded) <= _SMOOTH_STRETCH:
        return crowded
    order = np.argsort(centres(boxes)[0])
    places, sizes, values, errors, slopes = (
        row[0, order]
        for row in (
            centres(boxes),
            widths(boxes),
            centres(model.centres),
            widths(model.offsets),
            model.slopes[0],
        )
    )
    is_joined = np.diff(places) <= sizes[1:] + sizes[:-1]
    rows = np.concatenate([[0], np.cumsum(~is_joined)])
    # Wide cells that sample a wave about once a period also run one way, but not as their slopes foretell.
    steps, foretold = np.diff(values), (2 * slopes / sizes)[1:] * np.diff(places)
    is_resolved = np.isfinite(errors[1:]) & (np.abs(steps - foretold) <= np.abs(steps))
    is_beside_pole = (sizes < _SMALL) & np.isin(rows, rows[~np.isfinite(errors)])
    counts = (is_resolved & (np.abs(values[1:]) < _SMALL)) | is_beside_pole[1:]
    moves = np.nan_to_num(np.sign(steps)) * (is_joined & counts)
    starts = np.flatnonzero(np.abs(np.convolve(moves, np.ones(_SMOOTH_STRETCH), "valid")) == _SMOOTH_STRETCH)
    crowded[order] = np.isin(rows, rows[starts])
    return crowded
