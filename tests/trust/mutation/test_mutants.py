import types

from . import patching
from .mutants import mutants_of

SOURCE = """
LIMIT = 8
TABLE = {"half": lambda x: -(-x // 2), "limit": LIMIT}


def holds(x, error):
    charge(2 * x)
    return x + error < LIMIT
"""


def mutated(change):
    module = types.ModuleType(f"{patching.PACKAGE}.sample")
    module.__file__, module.charge = "sample.py", abs
    exec(compile(SOURCE, module.__file__, "exec"), vars(module))
    (mutant,) = (mutant for mutant in mutants_of("sample.py", SOURCE) if mutant.change == change)
    patching.apply(mutant, module, {module.__file__: [module.holds, module.TABLE["half"]]})
    return module


def test_a_function_loses_its_error_term():
    assert mutated("x + error  ->  x").holds(7, 5)


def test_a_lambda_in_a_table_rounds_the_other_way():
    assert mutated("-(-x // 2)  ->  x // 2").TABLE["half"](3) == 1


def test_a_changed_constant_reaches_the_tables_built_from_it():
    assert mutated("8  ->  4").TABLE["limit"] == 4


def test_prices_are_left_alone():
    assert not [mutant for mutant in mutants_of("sample.py", SOURCE) if "2 * x" in mutant.change]
