"""An old pickled `Root` or `Solution` becomes one of today, through today's pickled state."""

import sys
from functools import partial
from typing import Any

from flint import arb

from ..arithmetic.precision import WorkingPrecision
from ..results import pickling
from ..results.pickling import State
from ..results.root import Root
from ..results.solution import Solution
from ..solvers.answer import UndecidedRegion
from . import proofs, roots, stand_ins, values
from .stand_ins import StandIn


class _Arriving:
    """Mixed into a result until it has received its old state."""

    def __setstate__(self, old: State) -> None:
        if outermost := vars(self).pop("_outermost"):
            stand_ins.end()
        object.__setattr__(self, "__class__", type(self).__bases__[1])
        with WorkingPrecision():
            if isinstance(self, Root):
                _fill_root(self, old, outermost)
            elif isinstance(self, Solution):
                _fill_solution(self, old)


class _ArrivingRoot(_Arriving, Root):
    pass


class _ArrivingSolution(_Arriving, Solution):
    pass


def _fill_root(root: Root, old: State, outermost: bool) -> None:
    problem, finished = values.problem_data(old["_problem"]), not old["_answer"]["undecided"]
    # Rounding has narrowed the root, and has worked out its region.
    isolated, sides = old.get("_rounded", (old["_isolated"], None))
    stored = roots.stored(isolated, pickling.restored_origin(problem, finished))
    state = {
        "problem": problem,
        "finished": finished,
        "digits": old["_digits"],
        **pickling.stored_root(stored),
    }
    root.__setstate__({"version": 1, **state, "enclosure": sides and [side.state for side in sides]})
    if not outermost:
        vars(root)["_old"] = isolated  # for its solution to take


def _fill_solution(solution: Solution, old: State) -> None:
    problem, answer = values.problem_data(old["_problem"]), old["_answer"]
    undecided = [UndecidedRegion(values.domain(part["box"]), part["reason"]) for part in answer["undecided"]]
    solution.__setstate__(
        {
            "version": 1,
            "problem": problem,
            "roots": old["_roots"],
            "undecided": [*map(pickling.stored_region, undecided)],
            "partial": answer["partial"],
            "certificate": old.get("certificate"),
        }
    )
    isolated = [vars(root).pop("_old") for root in solution]
    if "certificate" not in old:
        origin = pickling.restored_origin(problem, not undecided)
        vars(solution)["_certify"] = partial(proofs.certificate, answer["proof"], isolated, origin, solution)


def _blank(kind: type) -> object:
    result = object.__new__(_ArrivingSolution if kind is Solution else _ArrivingRoot)
    vars(result)["_outermost"] = stand_ins.begin(sys._getframe(1))
    return result


def _ball(midpoint: Any, radius: Any) -> arb:
    return arb(arb(midpoint), arb(radius))


#: The functions of the module that wrote the pickles.
ENTRANCE_NAMES = {"_blank": _blank, "_ball": _ball, "_multivariate": StandIn}
