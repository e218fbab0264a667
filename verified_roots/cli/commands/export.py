"""verified-roots export"""

from argparse import Namespace

from ...export import RejectedCertificate, to_coq
from .. import exits
from ..progress import ProgressBar
from ..terminal import abrupt_interrupt, show, tell


def run(arguments: Namespace) -> int:
    try:
        with abrupt_interrupt(), ProgressBar("exporting"):
            text = to_coq(arguments.file)
    except RejectedCertificate as error:
        tell("error", error)
        return exits.REJECTED
    show(text.rstrip("\n"))
    return exits.PROVED
