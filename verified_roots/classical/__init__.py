"""The texts' exact procedures, which no solver calls: `methods`, `explain` and `count` do."""
