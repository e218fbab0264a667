"""From roots to coefficients, by Scheuermann's table of elementary symmetric functions."""

from collections.abc import Iterable
from typing import TypeVar

from flint import fmpq, fmpq_mpoly

Element = TypeVar("Element", fmpq, fmpq_mpoly)


def symmetric_functions(roots: Iterable[Element], one: Element) -> list[Element]:
    """b(n, n), ..., b(0, n): the elementary symmetric functions of degree 0 to n, in O(n²) operations.

    A product of k roots either leaves out the newest root, or is that root times a product of k - 1 others.
    """
    row: list[Element] = [one]
    zero = one - one
    for root in roots:
        row.append(zero)
        for k in range(len(row) - 1, 0, -1):
            row[k] = row[k] + root * row[k - 1]
    return row


def monic_coefficients(roots: Iterable[Element], one: Element) -> list[Element]:
    """The coefficients of the product of all x - root, highest degree first."""
    return symmetric_functions((-root for root in roots), one)
