"""Put a mutant into the loaded checker, which is much faster than loading the checker anew."""

import ast
import gc
import sys
from collections import defaultdict
from types import CodeType, FunctionType

PACKAGE = "verified_roots.checker"


def loaded_functions():
    """The checker's functions, lambdas in tables too, by their file."""
    found = defaultdict(list)
    for thing in gc.get_objects():
        if type(thing) is FunctionType and thing.__globals__.get("__name__", "").startswith(PACKAGE):
            found[thing.__code__.co_filename].append(thing)
    return found


def apply(mutant, module, functions):
    """Change this process for good. Raises an error if the change cannot be made, or fails at import."""
    imports = [statement for statement in mutant.body if isinstance(statement, ast.Import | ast.ImportFrom)]

    def compiled(*statements):
        tree = ast.fix_missing_locations(ast.Module([*imports, *statements], []))
        return compile(tree, module.__file__, "exec")

    if mutant.at_import:
        _rebind(compiled(mutant.changed_definition(), *mutant.derived), module)
        return
    old, new = _by_place(compiled(mutant.definition)), _by_place(compiled(mutant.changed_definition()))
    for function in functions[module.__file__]:
        for place, code in old.items():
            if code == function.__code__:
                function.__code__ = new[place]
    if isinstance(mutant.definition, ast.FunctionDef):
        _rebind(compiled(*mutant.derived), module)


def _by_place(code, place=()):
    """The code objects within this one, by the path to each."""
    found = {place: code}
    for i, inner in enumerate(constant for constant in code.co_consts if isinstance(constant, CodeType)):
        found |= _by_place(inner, (*place, i))
    return found


def _rebind(code, module):
    """Run assignments again, and hand their values to the modules that imported them."""
    before = dict(vars(module))
    exec(code, vars(module))
    for importer in (other for name, other in sys.modules.items() if name.startswith((PACKAGE, "tests"))):
        for name, was in before.items():
            if vars(module)[name] is not was and vars(importer).get(name) is was:
                setattr(importer, name, vars(module)[name])
