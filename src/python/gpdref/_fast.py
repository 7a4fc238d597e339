"""The double-precision fast path, in the Legendre basis. It gives no error estimates."""

from __future__ import annotations

import copy
import json
import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gpdref import _core
from gpdref._request import axis_shape, request_of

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


class Values(NamedTuple):
    """Distributions with the axes of the batch, and then those of x. A non-singlet has no gluon."""

    quark: NDArray[np.float64]
    gluon: NDArray[np.float64] | None


class Evolver:
    """A case made ready for many inputs, as in a fit. Threads may share it.

    It takes the options of a case with one skewness and one scale, and sums as `summation` does.
    `evolve` with the same `nmax` and `sum` shows the errors. A pickled one is set up again.

        >>> evolver = Evolver(xi=0.2, q2=10, nmax=40, x=[0.5, 0.7])
        >>> terms = evolver.terms
        >>> terms[0, 2] = 3.5
        >>> evolver(terms).quark.shape
        (2,)
    """

    def __init__(self, **options: Unpack[CaseOptions]) -> None:
        self._evolver = _core.Evolver(request_of(options))
        self._options = copy.deepcopy(options)
        x = options.get("x")
        self._x_shape = (self._evolver.points,) if x is None else axis_shape("x", x)

    def __reduce__(self) -> tuple[Callable[[], Evolver], tuple[()]]:
        return partial(Evolver, **self._options), ()

    @property
    def terms(self) -> NDArray[np.float64]:
        """A copy of the model's terms A y^p (1 - y)^q of q(y) or of y g(y), as rows (A, p, q).

        A includes the term's weight in the sector and its normalisation. Like terms are merged.
        """
        return self._evolver.terms()

    @property
    def components(self) -> list[str]:
        """The model's component from which each term came. The term keeps that profile."""
        return self._evolver.components

    def __call__(self, terms: ArrayLike | None = None) -> Values:
        """Evolves an array like `terms`, or a batch of them along leading axes."""
        own = self.terms
        inputs = own if terms is None else np.asarray(terms, dtype=np.float64)
        if inputs.shape[-2:] != own.shape:
            raise _core.InputError(
                f"the terms have the shape {inputs.shape}; give one that ends in {own.shape}"
            )
        if not np.isfinite(inputs).all():
            place = np.argwhere(~np.isfinite(inputs))[0].tolist()
            raise _core.InputError(f"the terms are not finite at the index {place}; correct that")
        batch = inputs.shape[:-2]
        values = self._evolver.evolve(inputs.reshape(int(np.prod(batch)), *own.shape))
        partons = np.split(values, values.shape[1] // self._evolver.points, axis=1)
        quark, *gluon = (parton.reshape(batch + self._x_shape) for parton in partons)
        return Values(quark, gluon[0] if gluon else None)
