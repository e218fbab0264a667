"""The rule `descartes`: real roots of a polynomial or a rational function."""

from ..core.boxes import covers
from ..core.errors import require
from ..core.polynomials import Polynomial, product
from ..core.reader import Value
from ..core.statement import Statement
from .counting import Bracket, check_count, read_bracket
from .expansion import expand
from .factors import check_multiplicity, check_product, read_factors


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

    form, divisors = expand(statement.graph, statement.equations[0])
    check_product(form, factors, "the equation")
    undefined = [factor for factor in factors if factor.undefined]
    marked, divided = product(factor.polynomial for factor in undefined), product(divisors)
    for divisor in divisors:
        require(
            _shares_zeros(divisor, marked),
            "a divisor of the equation has a zero that no undefined factor has",
        )
    for factor in undefined:
        factor.source.require(
            _shares_zeros(factor.polynomial, divided),
            "it is marked undefined, but has a zero that no divisor has",
        )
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


def _shares_zeros(a: Polynomial, b: Polynomial) -> bool:
    """Whether each complex zero of a is one of b. At a zero of a, the order of a' is lower by exactly 1."""
    return a.divides(b) or a.divides(a.derivative() * b)
