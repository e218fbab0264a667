"""The step `eliminate`: members of the subjects' ideal, and the bounds that eliminants give."""

from fractions import Fraction

from ...core.meter import charge
from ...core.polynomials import Polynomial, constant, exponent_of, monomial
from ...core.reader import Value
from .. import costs
from ..evaluation import Evaluation, Region
from ..intervals import NON_NEGATIVE, POSITIVE, closed
from ..precision import ConditionProver, StatementContext, with_side
from .division import Member, Ring, Terms
from .expansion import Expansion


def eliminate(
    context: StatementContext, region: Region, subjects: tuple[int, ...], step: Value, prover: ConditionProver
) -> Region:
    """Conclusion: the subjects' common zeros in the region lie in the result, whose sides may be empty."""
    atoms = [context.expression(entry) for entry in step["atoms"].entries()]
    expansion = Expansion(context.graph, subjects, atoms, step["atoms"])
    ring = Ring(len(expansion.indeterminates))
    members = [Member(ring.terms_of(generator)) for generator in expansion.generators]
    for entry in step["members"].entries():
        of, by = (_named(members, entry.with_keys(("of", "by"))[key]) for key in ("of", "by"))
        entry.require(len(of) in (1, 2), "a member comes from one or two others")
        members.append(Member(ring.remainder(ring.s_polynomial(*of) if of[1:] else of[0].terms, by)[0]))
    basis, narrowed = _named(members, step["basis"]), region
    for entry in step["bounds"].entries():
        axis = entry.with_keys(("axis", "eliminant"), ("lower", "upper"))["axis"].index(len(region))
        eliminant = expansion.of(context.expression(entry["eliminant"])).numerator
        entry.require(_reduces_to_zero(ring, eliminant, axis, basis), "the eliminant leaves a remainder")
        lower, upper = (entry[key].number() if key in entry else None for key in ("lower", "upper"))
        for end, direction in ((lower, -1), (upper, 1)):
            if end is not None:
                nodes = _shifted(context, expansion, eliminant, axis, end, direction)
                entry.require(
                    prover.shows(lambda bits: _keep_one_sign(Evaluation(context, region, bits), nodes)),  # noqa: B023
                    "the eliminant is not shown to keep its sign beyond the bound",
                )
        narrowed = with_side(narrowed, axis, narrowed[axis] & closed(lower, upper))
    return narrowed


def _named(members: list[Member], indices: Value) -> list[Member]:
    named = [members[entry.index(len(members))] for entry in indices.entries()]
    indices.require(all(member.terms for member in named), "a member that is named is 0")
    return named


def _reduces_to_zero(ring: Ring, eliminant: Polynomial, axis: int, basis: list[Member]) -> bool:
    """Horner's scheme, in which rest/denominator differs from the value so far by a member of the ideal."""
    (x,) = ring.terms_of(Polynomial({monomial(axis): 1}))
    ring.terms_of(eliminant)  # limits the degree
    coefficients, denominator = eliminant.coefficients(monomial(axis)), 1
    rest: Terms = {}
    for k in range(max(coefficients, default=0), -1, -1):
        added = ring.multiple(ring.terms_of(coefficients.get(k, constant(0))), denominator)
        rest, denominator = ring.remainder(ring.total(ring.multiple(rest, 1, x), added), basis, denominator)
    return not rest


def _shifted(
    context: StatementContext,
    expansion: Expansion,
    eliminant: Polynomial,
    axis: int,
    end: Fraction,
    direction: int,
) -> list[int]:
    """Positive multiples of the coefficients of s in the eliminant at end + direction·s; that of 1 first."""
    graph, unit = context.graph, monomial(axis)
    line, below = Polynomial({0: end.numerator, unit: direction}), constant(end.denominator)
    coefficients, total, scale = eliminant.coefficients(unit), constant(0), constant(1)
    for k in range(max(coefficients, default=0), -1, -1):
        total, scale = total * line + coefficients.get(k, constant(0)) * scale, scale * below
    nodes = []
    for coefficient in ({0: constant(0)} | total.coefficients(unit)).values():
        node = graph.number(0)
        for term, c in coefficient.items():
            charge(costs.NEW_NODE * len(expansion.indeterminates))
            product = graph.number(c)
            for place, indeterminate in enumerate(expansion.indeterminates):
                if exponent := exponent_of(term, place):
                    product = graph.mul(product, graph.ipow(indeterminate, exponent))
            node = graph.add(node, product)
        nodes.append(node)
    return nodes


def _keep_one_sign(evaluation: Evaluation, nodes: list[int]) -> bool:
    ranges = [evaluation[node].range for node in nodes]
    return any(
        first <= POSITIVE and all(other <= NON_NEGATIVE for other in others)
        for first, *others in (ranges, [-values for values in ranges])
    )
