"""Series at a point or at infinity: docs/certificate-series.md."""
