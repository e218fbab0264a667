"""Hand-built certificates for the algebraic rules."""

from verified_roots.checker import check

LINE = ("-inf", "inf")


def texts(values):
    return [texts(value) if isinstance(value, list | tuple) else str(value) for value in values]


def corners(*intervals):
    return {"lower": [str(low) for low, _ in intervals], "upper": [str(high) for _, high in intervals]}


def root(*intervals, multiplicity=1):
    return corners(*intervals) | {"multiplicity": multiplicity}


def factor(*coefficients, power=1, **more):
    return {"coefficients": texts(coefficients), "power": power, **more}


def bracket(low, high, index=0):
    return {"factor": index, "bracket": texts([low, high])}


def certificate(
    equations, roots, proof, variables="x", field="real", domain=None, complete=None, undecided=()
):
    dimension = 2 if field == "complex" else len(variables)
    return {
        "format": "verified-roots/1",
        "problem": {
            "variables": list(variables),
            "equations": equations,
            "field": field,
            "domain": texts(domain or [LINE] * dimension),
        },
        "roots": roots,
        "complete": not undecided if complete is None else complete,
        "undecided": [corners(*box) | {"reason": "not tried"} for box in undecided],
        "proof": proof,
    }


def descartes(equation, roots, factors, pieces=(LINE,), owners=None, others=(), **statement):
    proof = {
        "rule": "descartes",
        "factors": factors,
        "roots": [{"factor": index} for index in ([0] * len(roots) if owners is None else owners)],
        "others": list(others),
        "pieces": texts(pieces),
    }
    return certificate([equation], roots, proof, **statement)


def cubic():
    pieces = [("-inf", -2), (-2, -1), (-1, 0), (0, "inf")]
    return descartes("x^3 - 2*x - 5", [root(("2.09455", "2.09456"))], [factor(1, 0, -2, -5)], pieces)


def assert_accepted(document):
    verdict = check(document)
    assert verdict.exit_code == 0, verdict.reason
    return verdict


def assert_refused(document, reason, exit_code=1):
    verdict = check(document)
    assert not verdict
    assert verdict.exit_code == exit_code, verdict.reason
    assert reason in verdict.reason
    assert verdict.statement == ""
