"""All roots of an equation, or of a system of two, with every digit proved."""

__version__ = "0.1.0"
