"""The matrices of the series in double precision, in the Legendre basis."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from gpdref import _core
from gpdref._request import request_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from gpdref._options import CaseOptions, File


@dataclass(frozen=True, eq=False)
class Operator:
    """Evolves Legendre moments: evolved = operator.matrix @ moments.

    Attributes:
        matrix: Square. The vector holds the quark's moments and then any gluon's.
        degrees: The Legendre degrees in the vector, for "quark" and "gluon".
        divisor: Moment n is the integral of P_n(t) F(t) over -1 ≤ t ≤ 1, divided by this.
        case: The settings that reproduce it.
    """

    matrix: NDArray[np.float64]
    degrees: dict[str, list[int]]
    divisor: dict[str, float]
    case: dict[str, str]


def _operator_from(matrix: NDArray[np.float64], metadata_text: str) -> Operator:
    metadata = json.loads(metadata_text)
    try:
        return Operator(matrix, metadata["degrees"], metadata["divisor"], metadata["case"])
    except KeyError as key:
        raise _core.InputError(f"the metadata has no {key}; export the operator again") from None


def operator(*, output: File | None = None, **options: Unpack[CaseOptions]) -> Operator:
    """The operator for one skewness and one scale. `nmax` is 200 by default.

    With `output="NAME.npy"` it is also written there, with NAME.json beside it.
    """
    return _operator_from(*_core.operator(request_of(options, output=output)))


def load_operator(path: File) -> Operator:
    """Reads NAME.npy and NAME.json. Raises InputError unless they are whole and belong together."""
    return _operator_from(*_core.read_operator(os.fsencode(path)))


def summation(**options: Unpack[CaseOptions]) -> NDArray[np.float64]:
    """The matrix that takes an Operator's moments to values: the quark at each x, then any gluon.

    With `nmax` it gives that partial sum, unless `sum` is "limit". Without, it gives the limit as
    the tapered sum of degree 200 has it.
    """
    return _core.summation(request_of(options))
