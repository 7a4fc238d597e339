import numpy as np

from gpdref.testing import assert_matches

def my_evolution(x):
    """Stands for your code: at ξ = 1 and LO, a partial wave only shrinks with the coupling."""
    ratio = np.log(0.49 / 0.246**2) / np.log(10 / 0.246**2)  # of the couplings
    return 7 / 8 * (5 * x**2 - 1) * (1 - x**2) * ratio ** (2 / 3)

def test_my_evolution():
    x = np.linspace(0.1, 0.9, 9)
    case = dict(xi=1, q2=10, order="lo", sector="ns-", probe="quark:2")
    assert_matches({"x": x, "quark": my_evolution(x)}, **case, rtol=1e-10)
