"""A solver from IBEX's C++ contractors, through codac.

Importing that leaves the rounding mode upward, so this runs in a process of its own.
"""

import re
import time

from .measure import Run, peak_megabytes

_WIDTH = 1e-8  # of a box that counts as a solution


def _search(variables, equations, box, shaves, limit):
    """The processor time and the middles of the boxes that are left; None past the limit."""
    import codac

    # IBEX's parser divides integers as integers.
    texts = [re.sub(r"(?<![\w.^])(\d+)/", r"\1.0/", equation) for equation in equations]
    functions = [codac.Function(*variables, text) for text in texts]
    system = codac.Function(*variables, f"({';'.join(texts)})")
    gradients, revisions = [f.diff() for f in functions], [codac.CtcFwdBwd(f) for f in functions]
    propagation, inner = codac.CtcPropag(revisions, 0.01), codac.CtcPropag(revisions, 0.1, True)
    stages = [propagation, *[codac.Ctc3BCid(inner)] * shaves, codac.CtcNewton(system, 5e8, _WIDTH, 1e-4)]
    contractor, axes = codac.CtcCompo(stages), range(len(variables))
    waiting, found, start = [codac.IntervalVector(box)], [], time.process_time()
    while waiting:
        cell = waiting.pop()
        contractor.contract(cell)
        if cell.is_empty():
            continue
        if cell.max_diam() < _WIDTH:
            found.append(cell.mid())
            continue
        rows, widths = [gradient.eval_vector(cell) for gradient in gradients], cell.diam()
        smears = [sum(row[k].mag() for row in rows) * widths[k] if widths[k] >= _WIDTH else -1 for k in axes]
        waiting += cell.bisect(smears.index(max(smears)), 0.49)
        if time.process_time() - start > limit:
            return None
    return time.process_time() - start, found


def solve(variables, equations, box):
    """The better of the searches with and without shaving. Its boxes are not proved to hold a solution."""
    shaved = _search(variables, equations, box, True, 600)
    seconds, found = _search(variables, equations, box, False, shaved[0]) or shaved
    return Run(seconds, peak_megabytes(), [[*map(repr, point)] for point in found])
