"""The unbounded pieces of a system: bounds on its solutions, and cuts where there are none."""
