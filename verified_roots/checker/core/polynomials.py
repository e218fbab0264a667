"""Sparse polynomials with integer coefficients, and their quotients, under a cap on size and work.

A monomial is an integer made of 32-bit fields: the exponent of the imaginary unit (0 or 1), the total
degree, and then the exponent of each indeterminate. So monomials are multiplied by adding them.
A polynomial maps monomials to coefficients other than 0, and is never changed once it is built.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from math import comb, gcd
from typing import NamedTuple

from .errors import TooLarge
from .expression import Graph
from .numbers import MAX_BITS, MAX_STORED_BITS, MAX_WORK, Budget, limit_gcd

Polynomial = dict[int, int]

ONE: Polynomial = {0: 1}
IMAGINARY_UNIT = 1  # as a monomial
_FIELD = 32
_MASK = (1 << _FIELD) - 1


class Quotient(NamedTuple):
    """A quotient that need not be in lowest terms. A division by zero leaves an empty denominator."""

    numerator: Polynomial
    denominator: Polynomial = ONE


def monomial(indeterminate: int) -> int:
    """The monomial of an indeterminate. They are numbered from 0, and small numbers are cheap."""
    return 1 << _FIELD | 1 << _FIELD * (indeterminate + 2)


def exponent_of(term: int, indeterminate: int) -> int:
    return term >> _FIELD * (indeterminate + 2) & _MASK


def degree(a: Polynomial) -> int:
    """The total degree, which is 0 for the zero polynomial too."""
    return max((term >> _FIELD & _MASK for term in a), default=0)


def constant(value: Fraction | int) -> Quotient:
    return Quotient({0: value.numerator} if value else {}, {0: value.denominator})


def indeterminate(index: int) -> Quotient:
    return Quotient({monomial(index): 1})


def ratio(a: Polynomial, b: Polynomial) -> Fraction | None:
    """The rational q with a = q b, if there is one and b is not zero."""
    if not b or (a and a.keys() != b.keys()):
        return None
    pivot = min(b, key=lambda term: b[term].bit_length())
    limit_gcd(a.get(pivot, 0), b[pivot])
    q = Fraction(a.get(pivot, 0), b[pivot])
    return q if all(c * q.denominator == b[term] * q.numerator for term, c in a.items()) else None


def _height(a: Polynomial) -> int:
    return max(map(int.bit_length, a.values()), default=0)


def _reduced(terms: Polynomial) -> Polynomial:
    """Replace i^2 by -1 and drop the zero terms."""
    for term in [term for term in terms if term & 2]:
        terms[term - 2] = terms.get(term - 2, 0) - terms.pop(term)
    return {term: c for term, c in terms.items() if c}


class Algebra(Budget):
    """Arithmetic that raises TooLarge before it passes a limit."""

    def __init__(self, max_degree: int = 1 << 30, work: int = MAX_WORK) -> None:
        self.max_degree = min(max_degree, _MASK)
        super().__init__(work)

    def _limit(self, total_degree: int, terms: int, bits: int, *operands: Polynomial) -> None:
        """Check a result of at most this degree, number of terms and coefficient size."""
        if total_degree > self.max_degree:
            raise TooLarge(f"a degree is above {self.max_degree:,}")
        fields = max(max(a) for a in operands).bit_length() // _FIELD + 1
        size = bits + _FIELD * fields + 512
        if terms * size > MAX_STORED_BITS:
            unknowns = max(fields - 2, 0)
            terms = comb(total_degree + unknowns, unknowns) << any(t & 1 for a in operands for t in a)
        if bits > MAX_BITS or terms * size > MAX_STORED_BITS:
            raise TooLarge("an expansion is larger than 256 MB, or has too long a coefficient")

    def multiply(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if not a or b == ONE:
            return a
        if not b or a == ONE:
            return b
        heights = _height(a), _height(b)
        self._limit(degree(a) + degree(b), len(a) * len(b), sum(heights), a, b)
        self.spend(len(a) * len(b), *heights)
        product: Polynomial = {}
        for s, c in a.items():
            for t, d in b.items():
                product[s + t] = product.get(s + t, 0) + c * d
        return _reduced(product)

    def power(self, a: Polynomial, n: int) -> Polynomial:
        """a^n for n >= 0, as the sum of C(n, k) head^(n - k) tail^k."""
        if n <= 1 or not a:
            return a if n else ONE
        terms = comb(n + len(a) - 1, len(a) - 1) if min(n, len(a)) < 64 and n < 1 << 32 else MAX_BITS
        bits = n * (sum(map(abs, a.values())) - 1).bit_length()
        self._limit(n * degree(a), terms if len(a) > 1 else 1, bits, a)
        (head, c), *rest = a.items()
        total: Polynomial = {}
        tail_power, weight = ONE, c**n
        for k in range(n + 1 if rest else 1):
            if k:
                tail_power = self.multiply(tail_power, dict(rest))
                weight = weight // c * (n - k + 1) // k
            turns = (head & 1) * (n - k)
            factor = {(head & ~1) * (n - k) + turns % 2: -weight if turns & 2 else weight}
            for term, d in self.multiply(factor, tail_power).items():
                total[term] = total.get(term, 0) + d
        return _reduced(total)

    def add(self, polynomials: Iterable[Polynomial]) -> Polynomial:
        total: Polynomial = {}
        for a in polynomials:
            self.spend(len(a))
            for term, c in a.items():
                total[term] = total.get(term, 0) + c
        return _reduced(total)

    def negative(self, a: Quotient) -> Quotient:
        return Quotient(self.multiply(a.numerator, {0: -1}), a.denominator)

    def product(self, a: Quotient, b: Quotient) -> Quotient:
        return Quotient(self.multiply(a.numerator, b.numerator), self.multiply(a.denominator, b.denominator))

    def quotient(self, a: Quotient, b: Quotient) -> Quotient:
        return self.product(a, Quotient(b.denominator, b.numerator))

    def raised(self, a: Quotient, n: int) -> Quotient:
        above, below = a if n >= 0 else a[::-1]
        return Quotient(self.power(above, abs(n)), self.power(below, abs(n)))

    def sum(self, terms: list[Quotient]) -> Quotient:
        """The sum of one or more quotients, in pairs so that a long sum is not copied again and again."""
        while len(terms) > 1:
            unpaired = terms[-1:] if len(terms) % 2 else []
            terms = [*map(self._pair_sum, terms[::2], terms[1::2]), *unpaired]
        return terms[0]

    def _pair_sum(self, a: Quotient, b: Quotient) -> Quotient:
        for_a, for_b = b.denominator, a.denominator
        if for_a == for_b:
            for_a = for_b = ONE
        elif for_a.keys() == for_b.keys() == {0}:
            limit_gcd(for_a[0], for_b[0])
            shared = gcd(for_a[0], for_b[0])
            for_a, for_b = {0: for_a[0] // shared}, {0: for_b[0] // shared}
        if for_a is not ONE and a.numerator and b.numerator:
            bits = max(_height(a.numerator) + _height(for_a), _height(b.numerator) + _height(for_b))
            if (len(a.numerator) + len(b.numerator)) * bits > MAX_STORED_BITS:
                raise TooLarge("an expansion is larger than 256 MB")
        numerator = self.add([self.multiply(a.numerator, for_a), self.multiply(b.numerator, for_b)])
        return Quotient(numerator, self.multiply(a.denominator, for_a))

    def identical(self, a: Quotient, b: Quotient) -> bool:
        """Whether the quotients agree after cross-multiplication."""
        return self.multiply(a.numerator, b.denominator) == self.multiply(b.numerator, a.denominator)


class Expansion:
    """Writes nodes as quotients by the school rules, without cancelling.

    `atom(node, forms of its operands)` gives the form of a variable, pi, i, a function or a pow.
    `divided(node, form)`, if given, is told of each divisor and each base with a negative exponent.
    Where a node is defined it equals its form, and the denominator is not 0.
    """

    def __init__(
        self,
        graph: Graph,
        algebra: Algebra,
        atom: Callable[[int, list[Quotient]], Quotient],
        divided: Callable[[int, Quotient], None] = lambda node, form: None,
    ) -> None:
        self.graph, self.algebra, self.atom, self.divided = graph, algebra, atom, divided
        self.forms: dict[int, Quotient] = {}

    def form(self, top: int) -> Quotient:
        """The form of a node. Those of its parts are dropped after their last use, except the atoms'."""
        graph, forms = self.graph, self.forms
        nodes = graph.walk(top, known=forms)
        uses = Counter(operand for node in nodes for operand in graph[node].operands)
        sums = {node for node in nodes if graph[node].op in ("add", "sub")}
        partial = {left for node in sums if (left := graph[node].operands[0]) in sums and uses[left] == 1}
        temporary = set()
        for node in nodes:
            if node in partial:
                continue
            chain = [node]
            while node in sums and graph[chain[-1]].operands[0] in partial:
                chain.append(graph[chain[-1]].operands[0])
            forms[node] = self._sum(chain) if node in sums else self._operation(node)
            if graph[node].op in ("add", "sub", "neg", "mul", "div", "ipow"):
                temporary.add(node)
            for operand in (operand for link in chain for operand in graph[link].operands):
                uses[operand] -= 1
                if not uses[operand] and operand in temporary:
                    del forms[operand]
        return forms[top]

    def _sum(self, chain: list[int]) -> Quotient:
        """The form of a sum, given with its left operand, the left operand of that, and so on."""
        terms = [self.forms[self.graph[chain[-1]].operands[0]]]
        for link in reversed(chain):
            op, (_, right), _ = self.graph[link]
            terms.append(self.forms[right] if op == "add" else self.algebra.negative(self.forms[right]))
        return self.algebra.sum(terms)

    def _operation(self, node: int) -> Quotient:
        op, operands, parameter = self.graph[node]
        forms = [self.forms[operand] for operand in operands]
        if (value := self.graph.constant(node)) is not None:
            return constant(value)
        if op == "div" or (op == "ipow" and parameter < 0):
            self.divided(operands[-1], forms[-1])
        if op == "neg":
            return self.algebra.negative(*forms)
        if op == "mul":
            return self.algebra.product(*forms)
        if op == "div":
            return self.algebra.quotient(*forms)
        if op == "ipow":
            return self.algebra.raised(forms[0], parameter)
        return self.atom(node, forms)
