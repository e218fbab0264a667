"""Certificates as scripts for a proof assistant."""

from .coq import to_coq

__all__ = ["to_coq"]
