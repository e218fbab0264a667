"""The rule `descartes`: real roots of a polynomial or a rational function."""

from collections.abc import Sequence

from ..core.boxes import covers
from ..core.errors import require
from ..core.polynomials import Algebra, Polynomial
from ..core.reader import Value
from ..core.statement import Statement
from .counting import Bracket, check_count, read_bracket
from .factors import MAX_DEGREE, Factor, check_multiplicity, check_product, expand, read_factors, to_dense


def check_descartes(statement: Statement, proof: Value) -> None:
    proof.with_keys(["rule", "factors", "roots", "others", "pieces"])
    require(statement.dimension == 1, "the rule descartes applies to one real equation only")
    factors = read_factors(proof["factors"], "undefined")
    others = [read_bracket(entry, factors) for entry in proof["others"].entries()]
    roots = []
    for index, witness in enumerate(statement.witnesses(proof)):
        factor = factors[witness.with_keys(["factor"])["factor"].index(len(factors))]
        require(not factor.undefined, f"roots[{index}]: the equation is undefined where its factor is 0")
        check_multiplicity(index, statement.roots[index], factor)
        roots.append(Bracket(f"roots[{index}]", statement.roots[index].box[0], factor))

    divisors: list[Polynomial] = []
    form = expand(statement.graph, statement.equations[0], Algebra(MAX_DEGREE), divisors.append)
    check_product(form, factors, "the equation")
    _check_undefined([factor for factor in factors if factor.undefined], divisors)
    pieces = check_count(factors, roots + others, proof["pieces"])

    if statement.exhaustive:
        spans = pieces + [region[0] for region in statement.undecided]
        require(
            covers(spans, statement.domain[0]), "the pieces and undecided regions do not cover the domain"
        )
    for name, interval, factor in others:
        require(
            factor.undefined or statement.may_omit((interval,)), f"{name}: the statement leaves this root out"
        )


def _check_undefined(undefined: Sequence[Factor], divisors: Sequence[Polynomial]) -> None:
    """Check that the divisors, none of them the zero polynomial, have the same zeros as these factors."""
    used = set()
    for rest in map(to_dense, divisors):
        for index, factor in enumerate(undefined):
            while quotient := factor.divided_out_of(rest):
                rest = quotient
                used.add(index)
        require(len(rest) == 1, "a divisor of the equation is not a product of undefined factors")
    for index, factor in enumerate(undefined):
        factor.source.require(index in used, "the factor is marked undefined but divides no divisor")
