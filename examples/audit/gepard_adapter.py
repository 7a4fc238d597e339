"""Lets gpdref audit an installed Gepard, which starts from moments and answers with form factors.

gpdref audit --waves --total expanded -- python3 gepard_adapter.py
"""

from __future__ import annotations

import math
from pathlib import Path

import gepard
import numpy as np
import tomllib
from exchange import read_request, refuse, write_answer
from numpy.typing import NDArray
from scipy.special import loggamma

SKEWNESSES = (0.01, 0.03, 0.1, 0.2)
PARTONS = ("u_v", "gluon")


class Theory(gepard.PWNormGPD, gepard.MellinBarnesCFF):  # type: ignore[misc]
    """Gepard's waves, with the Mellin moments of the terms in a model file."""

    terms: list[list[dict[str, float | str]]]

    def H(self, eta: float, t: float) -> NDArray[np.complex128]:
        moments = np.zeros((self.npts, 4), dtype=complex)
        for parton, terms in enumerate(self.terms):
            for term in terms:
                a, p, q = (float(term[key]) for key in ("A", "p", "q"))
                n = self.jpoints + p
                moments[:, parton] += a * np.exp(
                    loggamma(n) + loggamma(q + 1) - loggamma(n + q + 1)
                )
        return moments


def main() -> None:
    options, _ = read_request()
    components = tomllib.loads(Path(options["model"]).read_text())["components"]
    has_waves = all("waves" in component for component in components.values())
    is_its_kind = (options["polarisation"], options["sector"]) == ("unpolarised", "singlet")
    if not (has_waves and is_its_kind and options.get("nf") in ("3", "4")):
        refuse()
    theory = Theory(
        p=["lo", "nlo"].index(options["order"]),
        scheme=options.get("scheme", "msbar"),
        nf=int(options["nf"]),
        Q02=float(options["q02"]),
        r20=float(options["alphas-q2"]),
        asp=np.full(3, float(options["alphas"]) / (2 * math.pi)),
    )
    theory.dvcs_charges = (1, 1, 0)
    theory.terms = [components.get(name, {}).get("terms", []) for name in PARTONS]
    for name, key in zip(PARTONS, ("secs", "secg"), strict=True):
        theory.parameters[key] = components.get(name, {}).get("waves", [1, 0])[1]
    skewnesses = sorted({*SKEWNESSES, float(options["xi"])})
    points = [
        gepard.DataPoint(xB=2 * xi / (1 + xi), Q2=float(options["q2"]), t=0) for xi in skewnesses
    ]
    write_answer(xi=skewnesses, real=map(theory.ReH, points), imaginary=map(theory.ImH, points))


if __name__ == "__main__":
    main()
