"""Certificates as scripts for a proof assistant."""

from .coq import to_coq
from .refusal import RejectedCertificate

__all__ = ["RejectedCertificate", "to_coq"]
