"""The type parameters of the records in which the exact methods report their work.

Inside the package a record holds fmpq, `Interval` and fmpq_poly. `verified_roots.methods` hands out the same
record with Fractions, pairs of them and tuples of them.
"""

from typing import TypeVar

Number = TypeVar("Number")
Range = TypeVar("Range")
Poly = TypeVar("Poly")
