"""Text that our grammar can read, but that is written in a notation where it means something else."""

import re
import warnings
from collections.abc import Collection

from ..messages import error_at
from .code import Body
from .prefixes import may_be_code

_MINUS = "[-−–]"
_RAISED_DIGIT = "[⁰¹²³⁴⁵⁶⁷⁸⁹]"
# Each pattern begins with a character that long numbers lack, so that a search takes linear time.
_PRINTED = {
    r"\.(?<=[0-9]\.)\([0-9]+\)": "this may be a repeating decimal: write a fraction, or * for a product",
    rf"\.[0-9]+\([0-9.]+\)[eE](?:\+|{_MINUS})[0-9]": (
        "digits in parentheses may be an uncertainty: write it as in (6.674±0.015)e-11, or * for a product"
    ),
    rf"[×·⋅](?:(?<=[0-9].)|(?<=[0-9] .)) ?10{_MINUS}[0-9]": (
        "an exponent may have lost its place: write 10^-3 for a power, or 10 - 3 for a difference"
    ),
    rf"[ˣʸᶻᵗⁿ]{_RAISED_DIGIT}": "a superscript cannot show a power within a power: write e^(x^2)",
    rf"{_RAISED_DIGIT}(?<=\s.){_RAISED_DIGIT}*√": "this may be the index of a root: write cbrt(x) or x^(1/n)",
}
_ANY_PRINTED = re.compile("|".join(_PRINTED))
_PARTED_EXPONENT = re.compile(rf"\.[0-9]+ e(?:\+|{_MINUS})[0-9]| (?<=[0-9] )e(?:\+|{_MINUS})0[0-9]")
_FIRST_ENTRY = re.compile(r"(?<![^\W\d])([^\W\d])\(1\)(?:\.?\^|\*\*)")
_BRACKET_AFTER_RESULT, _INDEXED_RESULT = re.compile(r"\)\["), re.compile(r"\)\[-?\w+\]")

_CAPITAL_CALL = re.compile(r"(?<![\w.:])(?:LOG|ATAN2|BESSEL[JYIK])(?= *\()")
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*\b(?! *\()")
# Further letters are more often those of quantities, as in Fortran's LOG(T1/T2).
_CELL = re.compile(r"[A-K][1-9][0-9]{0,5}")
_PLAIN_LOG = re.compile(r"(/\s*\\?)?(?<![A-Za-z.:_])log\b(?!\s*_)", re.IGNORECASE)
_LN = re.compile(r"(?<![A-Za-z.:_])ln\b", re.IGNORECASE)


def refuse_lookalikes(body: Body, given: Collection[str]) -> None:
    """The `given` names have values."""
    text = body.text
    if found := _ANY_PRINTED.search(text):
        causes = (
            cause for pattern, cause in _PRINTED.items() if re.compile(pattern).match(text, found.start())
        )
        raise error_at(text, found.start(), next(causes))
    if " e" in text and "e" not in given and (found := _PARTED_EXPONENT.search(text)):
        cause = "this may be an exponent: write 1.5e-3 without a space, or 1.5*e - 3"
        raise error_at(text, text.index("e", found.start()), cause)
    if "(1)" in text and (found := _FIRST_ENTRY.search(text)) and found[1] not in body.arguments:
        cause = f"this may be an entry of a vector: write {found[1]}1, or begin with @({found[1]})"
        raise error_at(text, found.start(), cause)
    # Outside Python, square brackets also group.
    index = _BRACKET_AFTER_RESULT if body.is_lambda else _INDEXED_RESULT
    if ")[" in text and (found := index.search(text)) and (body.arguments or may_be_code(text)):
        cause = "only an argument of the function can be indexed: give each other entry a name of its own"
        raise error_at(text, found.start() + 1, cause)
    if "LOG" in text or "ATAN2" in text or "BESSEL" in text:
        _refuse_spreadsheet_calls(text)


def _refuse_spreadsheet_calls(text: str) -> None:
    """Fortran has capitals too, with our meanings, but has no cells and no LN."""
    if "**" in text or not ("LN(" in text or all(map(_CELL.fullmatch, _NAME.findall(text) or [""]))):
        return
    for call in _CAPITAL_CALL.finditer(text):
        if call[0] == "ATAN2":
            cause = "a spreadsheet's ATAN2 takes x first: write atan2(y, x), in small letters"
        elif call[0] != "LOG":
            cause = (
                f"a spreadsheet's {call[0]} takes x first: write {call[0].lower()}(n, x), in small letters"
            )
        elif _base_matters(text):
            cause = "a spreadsheet's LOG has the base 10: write LOG10, or LN for the natural logarithm"
        else:
            continue
        raise error_at(text, call.start(), cause)


def _base_matters(text: str) -> bool:
    """It does not in quotients such as log(x)/log(2)."""
    slashes = _PLAIN_LOG.findall(text)
    return len(slashes) != 2 * sum(map(bool, slashes))


def warn_of_two_logarithms(text: str) -> None:
    """Whoever writes both ln and log may mean the base 10 by the second."""
    if "ln" in text.lower() and _LN.search(text) and _base_matters(text):
        warnings.warn("log is the natural logarithm, as ln is: for the base 10 write log10", stacklevel=2)
