"""The two ways in which a certificate fails."""


class Rejected(Exception):
    """The certificate is well formed, and a condition of the specification fails."""


class Unreadable(Exception):
    """The certificate is not well formed, or passes a fixed limit."""


class TooLarge(Unreadable):
    """The certificate passes a fixed limit on size, which no allowance raises."""


def require(condition: bool, reason: str) -> None:
    """Reject the certificate unless the condition holds."""
    if not condition:
        raise Rejected(reason)
