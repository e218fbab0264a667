"""Counts in sentences."""


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "root"), counted(1000, "root")
    ('1 root', '1,000 roots')
    """
    return f"{count:,} {noun}{'s' * (count != 1)}"


def counted_or_no(count: int, noun: str) -> str:
    return counted(count, noun) if count else f"no {noun}"


def counted_in_words(count: int, noun: str) -> str:
    """
    >>> [counted_in_words(count, "unknown") for count in (1, 2, 3)]
    ['one unknown', 'two unknowns', '3 unknowns']
    """
    return {1: f"one {noun}", 2: f"two {noun}s"}.get(count) or counted(count, noun)
