"""Statements and witnesses, written as JSON or for Coq."""
