from verified_roots.problem.build import build_problem


def texts(*equations, **options):
    return [equation.text for equation in build_problem(equations, **options).equations]


def text(equation, **options):
    (only,) = texts(equation, **options)
    return only


def equation(source, **options):
    return build_problem([source], **options).equations[0]
