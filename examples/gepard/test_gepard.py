"""Tests the Compton form factors of an installed Gepard against gpdref.

Run it with: pip install gepard pytest && pytest test_gepard.py
"""

import gepard
import pytest

from gpdref.testing import assert_matches

# The model gepard-sea, under Gepard's names.
SEA = {"ns": 0.152, "al0s": 1.158, "alps": 0.15, "ms2": 0.446, "secs": -0.442, "this": 0.089}
GLUON = {"al0g": 1.247, "alpg": 0.15, "mg2": 0.7, "secg": -2.309, "thig": 0.812}
POINTS = [(xi, q2, -0.2) for xi in (0.001, 0.01, 0.1) for q2 in (4.0, 8.0, 100.0)]

LO = {"order": "lo", "alphas": "0.3807610296150829405017"}
NLO = {"solution": "truncated", "total": "expanded"}


class Theory(gepard.PWNormGPD, gepard.MellinBarnesCFF):
    pass


def form_factors(loops, scheme):
    theory = Theory(p=loops - 1, scheme=scheme)
    theory.parameters.update(SEA | GLUON)
    rows = []
    for xi, q2, t in POINTS:
        point = gepard.DataPoint(xB=2 * xi / (1 + xi), Q2=q2, t=t)
        rows.append([xi, q2, t, theory.ReH(point), theory.ImH(point)])
    return rows


@pytest.mark.parametrize(
    ("loops", "scheme", "options", "tolerance"),
    [(1, "msbar", LO, 1e-4), (2, "csbar", NLO, 1e-3), (2, "msbar", NLO, 1e-2)],
)
def test_form_factors(loops, scheme, options, tolerance):
    assert_matches(
        form_factors(loops, scheme),
        columns=["xi", "q2", "t", "real", "imaginary"],
        model="gepard-sea",
        charges="physical",
        scheme=scheme,
        rtol=tolerance,
        **options,
    )
