"""Lets gpdref audit an installed tiktaalik, which has its own grid, coupling and masses.

gpdref audit --thresholds 1.6641,17.4724 -- python3 tiktaalik_adapter.py
"""

from __future__ import annotations

import numpy as np
from exchange import read_request, refuse, write_answer
from numpy.typing import NDArray
from tiktaalik import matrices, pars

POINTS = 100
SCALES_PER_EFOLD = 6


def evolution_matrix(options: dict[str, str]) -> NDArray[np.float64]:
    q02, q2 = float(options["q02"]), float(options["q2"])
    is_singlet = options["sector"] == "singlet"
    if q2 == q02:
        return np.eye(2 * POINTS if is_singlet else POINTS)
    matrices.initialize_kernels(POINTS, float(options["xi"]))
    scales = matrices.Q2space(q02, q2, 3 + int(SCALES_PER_EFOLD * np.log(q2 / q02)))
    matrices.initialize_evolution_matrices(scales, nlo=options["order"] == "nlo")
    kind = "A" if options["polarisation"] == "helicity" else "V"
    arguments = () if is_singlet else (1 if options["sector"] == "ns+" else -1,)
    by_scale = getattr(matrices, f"matrix_{kind}{'SG' if is_singlet else 'NS'}")(*arguments)
    return np.asarray(by_scale[:, :, 0, -1])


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
        np.interp(abs(x), given_x, values) * (1 if (name == "quark") == quark_is_even else np.sign(x))
        for name, values in columns.items()
    ]
    evolved = evolution_matrix(options) @ np.concatenate(start)
    write_answer(x=x, **dict(zip(columns, evolved.reshape(len(columns), -1), strict=True)))


if __name__ == "__main__":
    main()
