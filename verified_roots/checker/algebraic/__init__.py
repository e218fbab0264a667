"""The rules for polynomials, which docs/certificate-algebraic.md specifies."""
