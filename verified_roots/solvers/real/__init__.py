"""Real roots of one polynomial or rational function, proved by Descartes' rule of signs."""
