"""The classical methods behind the solver, one by one and in exact arithmetic.

A polynomial is a list of coefficients, highest degree first, or text. A number is an int, a Fraction, a
Decimal, text, or a float, which is read as the decimal it prints as. An interval is a pair of numbers.
Results are Fractions, tuples of them, and frozen records. Bad input or an unmet hypothesis raises InputError.
"""

from ..classical.cauchy import RectangleCount, Side
from ..classical.euclid import Division
from ..classical.exclusion import ExclusionStep
from ..classical.exclusion_search import Approach, Search
from ..classical.horner import HornerTable
from ..classical.newton_equation import NewtonStep
from ..classical.newton_system import SystemStep
from ..classical.root_bound import RootBound
from ._bounds import (
    approach,
    bounding_polynomial,
    farago_search,
    horner,
    horner_range,
    interval_horner,
    nested_range,
    newton_form,
    one_sided_step,
    split_range,
    tail_test,
    two_sided_step,
)
from ._counting import (
    cauchy_count,
    characteristic,
    common_roots,
    descartes_bounds,
    divide,
    fourier_bound,
    fourier_sequence,
    from_roots,
    isolate,
    multiple_roots,
    multiplicity,
    real_imaginary_parts,
    rolle_bound,
    root_bound,
    root_decimals,
    sign_changes,
    signs,
    sturm_chain,
    sturm_count,
    subdivide,
)
from ._newton import (
    fourier_step,
    interval_newton,
    newton_bounds,
    newton_step,
    newton_steps,
    system_bounds,
    system_steps,
)

__all__ = [
    "Approach",
    "Division",
    "ExclusionStep",
    "HornerTable",
    "NewtonStep",
    "RectangleCount",
    "RootBound",
    "Search",
    "Side",
    "SystemStep",
    "approach",
    "bounding_polynomial",
    "cauchy_count",
    "characteristic",
    "common_roots",
    "descartes_bounds",
    "divide",
    "farago_search",
    "fourier_bound",
    "fourier_sequence",
    "fourier_step",
    "from_roots",
    "horner",
    "horner_range",
    "interval_horner",
    "interval_newton",
    "isolate",
    "multiple_roots",
    "multiplicity",
    "nested_range",
    "newton_bounds",
    "newton_form",
    "newton_step",
    "newton_steps",
    "one_sided_step",
    "real_imaginary_parts",
    "rolle_bound",
    "root_bound",
    "root_decimals",
    "sign_changes",
    "signs",
    "split_range",
    "sturm_chain",
    "sturm_count",
    "subdivide",
    "system_bounds",
    "system_steps",
    "tail_test",
    "two_sided_step",
]
