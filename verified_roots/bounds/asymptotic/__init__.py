"""Series in powers, logarithms and exponentials, with proved remainders (docs/certificate-series.md)."""
