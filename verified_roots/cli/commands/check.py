"""verified-roots check"""

from argparse import Namespace

from ...checker import check
from ...checker.core.wording import printable
from ..progress import ProgressBar
from ..terminal import abrupt_interrupt, show


def run(arguments: Namespace) -> int:
    worst = 0
    for path in arguments.files:
        with abrupt_interrupt(), ProgressBar("checking"):
            verdict = check(path, allowance=arguments.allowance)
        worst = max(worst, verdict.exit_code)
        show(f"{printable(path)}: {verdict}".replace("\n", "\n  "))
    return worst
