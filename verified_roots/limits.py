"""The documented limits, and the refusals that name them. That on constants is in arithmetic/foreign.py."""

from .errors import LimitError

MAX_DIGITS = 1_000_000
MAX_UNKNOWNS = 1_000
MAX_DEGREE = 20_000
MAX_TOTAL_DEGREE = 60
MAX_NESTING = 2_000
# What a checker reads. Printing adds the parentheses that typed input may leave out.
MAX_PRINTED_NESTING = 10_000
MAX_WRITTEN_OUT = 1_000_000
MAX_BYTES = 256 * 2**20


def check_bytes(size: float, what: str) -> None:
    if size > MAX_BYTES:
        raise LimitError(f"{what} passes the limit of 256 MB")


def check_written_out(symbols: int) -> None:
    if symbols > MAX_WRITTEN_OUT:
        raise LimitError(f"the sums and products, written out, pass the limit of {MAX_WRITTEN_OUT:,} symbols")


def check_unknowns(count: int, what: str = "unknowns") -> None:
    if count > MAX_UNKNOWNS:
        raise LimitError(f"{count:,} {what} pass the limit of {MAX_UNKNOWNS:,} unknowns")


def check_degree(degree: int, unknowns: int = 1) -> None:
    if degree > (MAX_DEGREE if unknowns == 1 else MAX_TOTAL_DEGREE):
        shown = f" {degree:,}" if degree < 10**12 else ""
        if unknowns == 1:
            raise LimitError(f"the degree{shown} passes the limit of {MAX_DEGREE:,} in one unknown")
        raise LimitError(f"the total degree{shown} passes the limit of {MAX_TOTAL_DEGREE} in two unknowns")


def nesting_error() -> LimitError:
    return LimitError(f"the nesting passes the limit of {MAX_NESTING:,} levels")
