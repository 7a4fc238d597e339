"""Lets gpdref audit an installed tiktaalik, which has its own grid, coupling and masses.

gpdref audit --thresholds 1.6641,17.4724 -- python3 tiktaalik_adapter.py
"""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np
from exchange import read_request, refuse, write_answer
from numpy.typing import NDArray
from tiktaalik import matrices, pars

POINTS = 100
SCALES_PER_EFOLD = 6


def all_matrices(xi: float, q02: float, q2: float, order: str) -> dict[str, NDArray[np.float64]]:
    matrices.initialize_kernels(POINTS, xi)
    scales = matrices.Q2space(q02, q2, 3 + int(SCALES_PER_EFOLD * np.log(q2 / q02)))
    matrices.initialize_evolution_matrices(scales, nlo=order == "nlo")
    by_case = {
        "unpolarised singlet": matrices.matrix_VSG(),
        "unpolarised ns+": matrices.matrix_VNS(1),
        "unpolarised ns-": matrices.matrix_VNS(-1),
        "helicity singlet": matrices.matrix_ASG(),
        "helicity ns+": matrices.matrix_ANS(1),
        "helicity ns-": matrices.matrix_ANS(-1),
    }
    return {name: by_scale[:, :, 0, -1] for name, by_scale in by_case.items()}


def evolution_matrix(options: dict[str, str]) -> NDArray[np.float64]:
    xi, q02, q2 = (float(options[name]) for name in ("xi", "q02", "q2"))
    if q2 == q02:
        return np.eye(2 * POINTS if options["sector"] == "singlet" else POINTS)
    # The set-up is slow, so its results are kept for the other cases of this audit.
    kept = Path(os.environ["GPDREF_SCRATCH"]) / f"{xi} {q02} {q2} {options['order']}.npz"
    if not kept.exists():
        np.savez(kept, **all_matrices(xi, q02, q2, options["order"]))
    return np.asarray(np.load(kept)[f"{options['polarisation']} {options['sector']}"])


def main() -> None:
    options, columns = read_request()
    masses = [float(mass) for mass in options.get("thresholds", "0").split(",")[:2]]
    has_its_masses = len(masses) == 2 and np.allclose(masses, [pars.mc2, pars.mb2])
    goes_down = float(options["q2"]) < float(options["q02"])
    if not has_its_masses or goes_down or options["polarisation"] == "transversity":
        refuse()
    x = matrices.pixelspace(POINTS, float(options["xi"]))
    given_x = columns.pop("x")
    quark_is_even = (options["sector"] == "ns-") != (options["polarisation"] == "helicity")
    start = [
        np.interp(abs(x), given_x, values)
        * (1 if (name == "quark") == quark_is_even else np.sign(x))
        for name, values in columns.items()
    ]
    evolved = evolution_matrix(options) @ np.concatenate(start)
    write_answer(x=x, **dict(zip(columns, evolved.reshape(len(columns), -1), strict=True)))


if __name__ == "__main__":
    main()
