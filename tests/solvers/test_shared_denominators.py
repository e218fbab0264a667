from fractions import Fraction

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
