"""The names of the methods that `explain` can show on their own. This module imports nothing."""

METHODS = (
    "bound",
    "multiplicity",
    "descartes",
    "fourier",
    "rolle",
    "sturm",
    "cauchy",
    "subdivision",
    "farago",
    "newton",
)
