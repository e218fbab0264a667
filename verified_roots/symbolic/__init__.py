"""The one expression graph: derivatives, normal forms, expansion and printing."""
