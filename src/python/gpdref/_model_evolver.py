"""Cases made ready for many values of their model's parameters, in double precision."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gpdref import _core
from gpdref._evolver import Prepared, Values, as_complex, as_values
from gpdref._request import axis_shape, request_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from gpdref._options import CaseOptions, ComptonOptions

Parameters = Mapping[str, float | str]


class _PreparedModel(Prepared):
    """An evolver whose input is the parameters of a model."""

    def __init__(
        self, points: Mapping[str, ArrayLike] | None, options: Mapping[str, Any], last_axis: str
    ) -> None:
        is_compton = last_axis == "t"
        names = (
            {"xi", "q2"}
            | ({"t"} & set(() if points is None else points))
            | (set() if is_compton else {"x"})
        )
        super().__init__(points, options, names)
        if points is None:
            if not is_compton and not {"x", "ratio"} & set(self._given):
                raise _core.InputError("an evolver has no points; give x, or points")
            if not is_compton and axis_shape("t", self._given.get("t")):
                raise _core.InputError("t is a list; give several values of t as a key of points")
            axes = ("zeta", "xi", "q2", last_axis, "ratio")
            self._shape = sum((axis_shape(axis, self._given.get(axis)) for axis in axes), ())
        self._evolver = _core.ModelEvolver(request_of(self._given), is_compton, self._rows)

    @property
    def parameters(self) -> dict[str, float]:
        """A copy of the model's numbers by their place in its file, such as "gluon.terms[0].p"."""
        return self._evolver.parameters()

    def _evolved(self, changed: Parameters | None, *, with_errors: bool) -> NDArray[np.float64]:
        """Its axes are: values and any errors, the partons or parts, the points."""
        if not isinstance(changed, Mapping | None):
            raise TypeError("the parameters must be a dict of names and numbers; see `parameters`")
        numbers = {
            name: float(Fraction(value) if isinstance(value, str) else value)
            for name, value in (changed or {}).items()
        }
        flat = self._evolver.evolve(numbers, with_errors)
        return flat.reshape(len(flat), -1, *self._shape)


class ModelEvolver(_PreparedModel):
    """A case made ready for many values of its model's parameters. Threads may share it.

    It takes the options of a case, and its values have the axes of the skewness, `q2` and `x`.
    `points={"x": ..., "xi": ..., "q2": ..., "t": ...}` gives scattered points instead, as arrays
    that broadcast; `t` may be left out. A pickled one is set up again.

        >>> evolver = ModelEvolver(model="les-houches", xi=0.001, q2=10, x=[0.001, 0.1])
        >>> evolver({"gluon.terms[0].q": 4.5}).gluon.shape
        (2,)
    """

    def __init__(
        self, *, points: Mapping[str, ArrayLike] | None = None, **options: Unpack[CaseOptions]
    ) -> None:
        super().__init__(points, options, "x")

    def __call__(self, changed: Parameters | None = None) -> Values:
        """The distributions of the model with these of its `parameters` changed."""
        return as_values(self._evolved(changed, with_errors=False)[0])

    def with_errors(self, changed: Parameters | None = None) -> tuple[Values, Values]:
        """The same values, and estimates of their errors."""
        values, errors = self._evolved(changed, with_errors=True)
        return as_values(values), as_values(errors)


class ComptonModelEvolver(_PreparedModel):
    """A `ModelEvolver` for the total Compton form factor, with the options of `compton`.

    Its values have the axes of the skewness, `q2` and `t`. Scattered points are
    `points={"xi": ..., "q2": ..., "t": ...}`.

        >>> evolver = ComptonModelEvolver(model="gepard-sea", xi=0.01, q2=10, t=[-0.1, -0.3])
        >>> evolver({"gluon.waves[1]": -2}).shape
        (2,)
    """

    def __init__(
        self, *, points: Mapping[str, ArrayLike] | None = None, **options: Unpack[ComptonOptions]
    ) -> None:
        super().__init__(points, options, "t")

    def __call__(self, changed: Parameters | None = None) -> NDArray[np.complex128]:
        """The form factors of the model with these of its `parameters` changed."""
        return as_complex(self._evolved(changed, with_errors=False)[0])

    def with_errors(
        self, changed: Parameters | None = None
    ) -> tuple[NDArray[np.complex128], NDArray[np.complex128]]:
        """The same, and the estimated errors of their real and imaginary parts as one number."""
        values, errors = self._evolved(changed, with_errors=True)
        return as_complex(values), as_complex(errors)
