from fractions import Fraction

import pytest

from tests.support import solved

ANNUITY = "sum(1200/(1 + r/12)^k, k, 1, n) = 200_000"


def test_a_loan_of_seventeen_years():
    def excess(rate):
        return 1200 * (1 - (1 + rate / 12) ** -204) / (rate / 12) - 200_000

    (root,) = solved(ANNUITY, let={"n": 204}, domain=(0, 1))
    assert excess(root.lower) > 0 > excess(root.upper)


def test_a_bond_at_par_yields_exactly_its_coupon():
    (root,) = solved("sum(5*(1 + y)^-k, k, 1, 40) + 100/(1 + y)^40 = 100", domain=(0, 1))
    assert root.lower == root.upper == Fraction(1, 20)


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("100/(1 + x)^k", lambda x, k: 100 / (1 + x) ** k),
        ("(k - 3)*(1 + x/12)^-k", lambda x, k: (k - 3) / (1 + x / 12) ** k),
        ("100*(1.02/(1 + x))^k", lambda x, k: 100 * (Fraction(51, 50) / (1 + x)) ** k),
    ],
)
def test_thirty_years_of_monthly_payments_need_no_domain(term, value):
    """As a polynomial in the discount factor, of even degree, it has a root on each side of 0."""
    solution = solved(f"sum({term}, k, 1, 360) = 20000", digits=10)
    assert solution.complete and len(solution) == 2
    for root in solution:
        low, high = (sum(value(x, k) for k in range(1, 361)) - 20000 for x in (root.lower, root.upper))
        assert low * high < 0
