"""Equations of applied.json, written as their askers' tools have them, against the recorded roots."""

import pytest

from tests.support import data, exact, solved

CASES = {case["id"]: case for case in data("applied.json")}
PASTED = {
    "fn-implied-vol-none": [
        """
        from scipy.stats import norm
        import numpy as np

        S = 85.37; K = 75
        r = 0.043  # a year
        T = 0.6767

        def f(s):
            d1 = (np.log(S/K) + (r + s**2/2)*T) / (s*np.sqrt(T))
            d2 = (np.log(S/K) + (r - s**2/2)*T) / (s*np.sqrt(T))
            return S*norm.cdf(d1) - K*np.exp(-r*T)*norm.cdf(d2) - 11.73
        """
    ],
    "fn-fibre-te-modes": [
        """
        a = 1e-5; lambda = 1.55e-6; k = 2*pi/lambda;  % metres
        def f(b):
            u = np.sqrt((1.4*k)**2 - b**2)
            w = np.sqrt(b**2 - (1.33*k)**2)
            return sp.jv(1, a*u)/(u*sp.jv(0, a*u)) + sp.kv(1, a*w)/(w*sp.kv(0, a*w))
        """
    ],
    "fn-catenary": ["lambda a: 2*a*math.sinh(800/(2*a)) - math.sqrt(pow(1_000, 2) - pow(100, 2))"],
    "fn-cardano-expression": [f"f := x -> {CASES['fn-cardano-expression']['equations'][0]};"],
    "cfn-double-barrier-poles": [
        "f = @(z) (2 - (1.4+2.2i)./(1i*sqrt(z))).*(2 - (1.4-2.2i)./(1i*sqrt(z))) ...\n"
        "  - (1.4+2.2i)./(1i*sqrt(z)).*(1.4-2.2i)./(1i*sqrt(z)).*exp(4i*sqrt(z));"
    ],
    "complex-sqrt2-coefficient": ["x**3 + sp.sqrt(2)*x + 1"],
    "fn-digamma-zeros": ["scipy.special.psi(x)"],
    "fn-inverse-gamma-median": ["lambda x: special.gammaincc(151, 4.5/x) - 0.5"],
    "fn-min-at-ends": ["function(p) min(p, 1 - p)"],
    "sys-exp-tangent": ["sp.Eq(k + m, 0)", "sp.Eq(k + m*sp.exp(-6.28*k), 0)"],
    "sys-lagrange-points": [
        "@(x,y) x - 0.3*(x+0.7)./((x+0.7).^2+y.^2).^(3/2) - 0.7*(x-0.3)./((x-0.3).^2+y.^2).^(3/2);",
        "@(x,y) y - 0.3*y./((x+0.7).^2+y.^2).^(3/2) - 0.7*y./((x-0.3).^2+y.^2).^(3/2);",
    ],
    "sys3-tangent-circles": [
        "Math.sqrt(Math.pow(x, 2) + Math.pow(y + 620, 2)) == 920 - r",
        "Math.pow(126 - x, 2) + Math.pow(276 - y, 2) == r*r",
        "Math.hypot(x - 51, y - 205) == 104 - r",
    ],
    "sys3-cosine-rule": [
        r"$$x^2 + y^2 + 2xy\sin a = 25$$",
        r"$$y^2 + 2x^2 - 2xy\cos a + 2xy\sin a = 25,$$",
        r"$$4x^2 + y^2 - 4xy\cos a = 25.$$",
    ],
}


@pytest.mark.parametrize("name", PASTED)
def test_the_roots_are_the_recorded_ones(name):
    case = CASES[name]
    solution = solved(*PASTED[name], domain=case["domain"], complex="complex" in case["kind"])
    assert list(solution.variables) == case["variables"]
    found = [[exact(value) for value in root["value"]] for root in solution.to_dict()["roots"]]
    expected = [[exact(value) for value in root["value"]] for root in case["roots"]]
    assert len(found) == len(expected)
    for point in expected:
        assert any(
            all(abs(a - b) * 10**28 <= max(abs(b), 1) for a, b in zip(other, point, strict=True))
            for other in found
        )
