"""The runs of the convergence table."""

from functools import cache

from tests.methods.data import CUBIC, DATA, EXAMPLES, SYSTEM, SYSTEM_BOX, exact
from verified_roots import methods

RUNS = {run["id"]: run for run in DATA["convergence"]}
PRINTED_M_N = EXAMPLES["nw-MN-2..2.1"]["printed"]["M_N"]
PRINTED_A_TO_F = [[EXAMPLES[f"sys-{name}"]["printed"]["bounds"] for name in row] for row in ("ABC", "DEF")]


def _boxes(name, box, steps, start):
    fixed = name.endswith("fixed")
    options = {"recompute": not fixed, "decimals": 1500}
    if name.startswith("system"):
        taken = methods.system_steps(
            *SYSTEM, box, steps, start, bounds=PRINTED_A_TO_F if fixed else None, **options
        )
        return [step.enclosure for step in taken]
    taken = methods.newton_steps(
        CUBIC, *box, steps, start and start[0], bounds=PRINTED_M_N if fixed else None, **options
    )
    return [(step.enclosure,) for step in taken]


@cache
def enclosures(name):
    """The boxes after each of five steps."""
    run = RUNS[name]
    if replaced := run["first_enclosure_replaced_by"]:
        return [exact(replaced), *_boxes(name, replaced, 4, None)]
    return _boxes(name, SYSTEM_BOX if name.startswith("system") else [("2", "2.1")], 5, run["start"])
