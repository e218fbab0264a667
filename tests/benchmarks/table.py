"""Comparing two runs, and printing the comparison."""

from statistics import geometric_mean

from flint import arb, ctx, fmpq

_SLACK = 4  # digits that a peer may have wrong


def _points(run):
    return [[arb(fmpq(text)) if "/" in text else arb(text) for text in root] for root in run.roots]


def _with_margin(point, digits):
    size = sum(map(abs, point))
    return [x + (size if size != 0 else 1) * arb(0, 1) * arb(10) ** (_SLACK - digits) for x in point]


def _matches(one, other):
    return all(map(arb.overlaps, one, other))


def require_agreement(ours, theirs, digits):
    """Each root of one run must match a root of the other. Peers may repeat a root."""
    with ctx.workdps(digits + 20):
        mine, other = [_with_margin(point, digits) for point in _points(ours)], _points(theirs)
        unmatched = [z for z in other if not any(_matches(w, z) for w in mine)]
        unmatched += [w for w in mine if not any(_matches(w, z) for z in other)]
    if unmatched or len(other) < len(mine):
        raise RuntimeError(
            f"the answers differ: {len(mine)} and {len(other)} roots, {len(unmatched)} unmatched"
        )


def _time(seconds):
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def print_row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_heading(title, *columns):
    print(f"\n## {title}\n")
    print_row(*columns)
    print_row(*["---"] * len(columns))


class Table:
    """One suite's rows, printed as they come, and their summary."""

    def __init__(self, title):
        self._ratios, self._checks, self._totals = {}, {}, (0, 0)
        print_heading(
            title, "Input", "Digits", "Ours", "Peer", "Ratio", "MB, ours / peer", "Check", "Certificate"
        )

    def add(self, name, digits, ours, theirs, peer="", agreed_digits=None):
        require_agreement(ours, theirs, agreed_digits or digits)
        self._totals = self._totals[0] + ours.seconds, self._totals[1] + theirs.seconds
        self._ratios[f"{name} at {digits:,} digits"] = ratio = ours.seconds / theirs.seconds
        check = ""
        if ours.check_seconds is not None:
            self._checks[f"{name} at {digits:,} digits"] = (
                ours.check_seconds,
                ours.check_seconds / ours.seconds,
            )
            check = f"{_time(ours.check_seconds)} ({ours.check_seconds / ours.seconds:.1f}×)"
        print_row(
            name,
            f"{digits:,}",
            _time(ours.seconds),
            f"{_time(theirs.seconds)} {peer}".strip(),
            f"{ratio:.2g}",
            f"{ours.megabytes:.0f} / {theirs.megabytes:.0f}",
            check,
            f"{ours.certificate_bytes / 1000:,.1f} kB" if ours.certificate_bytes else "",
        )

    def summarise(self):
        worst = max(self._ratios, key=self._ratios.get)
        mean = geometric_mean(self._ratios.values())
        print(f"\nGeometric mean {mean:.2g}; largest ratio {self._ratios[worst]:.2g} ({worst}).")
        print(f"In all {_time(self._totals[0])} against {_time(self._totals[1])}.")
        slow = [name for name, (seconds, ratio) in self._checks.items() if seconds >= 0.2 and ratio > 10]
        if self._checks:
            print(f"Checks over both 0.2 s and 10 times the solve: {len(slow)} of {len(self._checks)}.")
