"""verified-roots export"""

from argparse import Namespace

from ...export import to_coq
from .. import exits
from ..progress import ProgressBar
from ..terminal import abrupt_interrupt, show


def run(arguments: Namespace) -> int:
    with abrupt_interrupt(), ProgressBar("exporting"):
        text = to_coq(arguments.file)
    show(text.rstrip("\n"))
    return exits.PROVED
