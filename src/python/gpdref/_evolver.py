"""Cases made ready for many inputs, in double precision."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gpdref import _core
from gpdref._request import axis_shape, option_text, request_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from gpdref._options import CaseOptions, ComptonOptions


class Values(NamedTuple):
    """Distributions with the axes of the batch, and then those of the points."""

    quark: NDArray[np.float64]
    """The quark distribution."""
    gluon: NDArray[np.float64] | None
    """The gluon distribution, which a non-singlet does not have."""


def scattered(
    points: Mapping[str, ArrayLike], options: dict[str, Any], names: set[str]
) -> tuple[list[tuple[str, str, str, str]], tuple[int, ...]]:
    """The points as rows of x, skewness, Q² and t, and their shape. It completes `options`."""
    skewness = "zeta" if "zeta" in points else "xi"
    wanted = {skewness if name == "xi" else name for name in names}
    if set(points) != wanted or (wanted | {"xi", "zeta", "x_file"}) & set(options):
        raise _core.InputError(
            f"points needs the keys {sorted(wanted)}, and has {sorted(points)}; "
            "give just those, and not as options too"
        )
    columns = [np.asarray(points.get(key, 0), dtype=object) for key in ("x", skewness, "q2", "t")]
    try:
        arrays = np.broadcast_arrays(*columns)
    except ValueError:
        raise _core.InputError("the arrays of points differ in shape; make them alike") from None
    x, xi, q2, t = (option_text("points", array).split(",") for array in arrays)
    options[skewness] = xi[0]
    rows = zip(x, xi, q2, t if "t" in points else [""] * len(t), strict=True)
    return list(rows), arrays[0].shape


class Prepared:
    """What every evolver has: its points, their shape, and a way to be set up again."""

    def __init__(
        self, points: Mapping[str, ArrayLike] | None, options: Mapping[str, Any], axes: set[str]
    ) -> None:
        self._arguments = copy.deepcopy({**options, "points": points})
        self._given = {name: value for name, value in options.items() if value is not None}
        self._rows, self._shape = (
            ([], ()) if points is None else scattered(points, self._given, axes)
        )

    def __reduce__(self) -> tuple[Callable[[], Prepared], tuple[()]]:
        return partial(type(self), **self._arguments), ()


class _PreparedTerms(Prepared):
    """An evolver whose input is terms."""

    def __init__(
        self, points: Mapping[str, ArrayLike] | None, options: Mapping[str, Any], axes: list[str]
    ) -> None:
        super().__init__(points, options, set(axes))
        if points is None:
            shapes = [axis_shape(axis, self._given.get(axis)) for axis in ["zeta", *axes, "ratio"]]
            # A list of one skewness or scale adds no axis.
            self._shape = sum((shape for shape in shapes[:3] if math.prod(shape) > 1), ())
            self._shape += sum(shapes[3:], ())
            if "x" in axes and not {"x", "ratio"} & set(self._given):
                self._shape += (-1,)
        self._evolver = _core.Evolver(request_of(self._given), "x" not in axes, self._rows)

    @property
    def terms(self) -> NDArray[np.float64]:
        """A copy of the model's terms A y^p (1 - y)^q of q(y) or of y g(y), as rows (A, p, q).

        A includes the term's weight in the sector and its normalisation. Like terms are merged.
        With a flavour or physical charges, a component has a term in each sector that it enters.
        """
        return self._evolver.terms()

    @property
    def components(self) -> list[str]:
        """The model's component from which each term came. The term keeps that profile."""
        return self._evolver.components

    def _evolved(self, terms: ArrayLike | None, *, with_errors: bool) -> NDArray[np.float64]:
        """Its axes are: values and any errors, the partons or parts, the batch, the points."""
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
        flat = self._evolver.evolve(inputs.reshape(math.prod(batch), *own.shape), with_errors)
        parts = np.stack(np.split(flat, self._evolver.parts, axis=2), axis=1)
        shape = np.empty(parts.shape[-1]).reshape(self._shape).shape
        return parts.reshape(parts.shape[:2] + batch + shape)


def as_values(partons: NDArray[np.float64]) -> Values:
    return Values(partons[0, ...], partons[1, ...] if len(partons) > 1 else None)


class Evolver(_PreparedTerms):
    """A case made ready for many lists of terms. For a fit, `ModelEvolver` is simpler.

    It takes the options of a case, and its values have the axes of the skewness, `q2` and `x`.
    `points={"x": ..., "xi": ..., "q2": ...}` gives scattered points instead, as arrays that
    broadcast. It works on the towers. With `nmax` it takes one skewness and one scale, and sums the
    series as `summation` does. A pickled one is set up again.

        >>> evolver = Evolver(xi=0.001, q2=10, x=[0.001, 0.1])
        >>> terms = evolver.terms
        >>> terms[0, 2] = 3.5
        >>> evolver(terms).quark.shape
        (2,)
    """

    def __init__(
        self, *, points: Mapping[str, ArrayLike] | None = None, **options: Unpack[CaseOptions]
    ) -> None:
        super().__init__(points, options, ["xi", "q2", "x"])

    def __call__(self, terms: ArrayLike | None = None) -> Values:
        """Evolves an array like `terms`, or a batch of them along leading axes.

        A value that the towers do not give to 1% is NaN.
        """
        return as_values(self._evolved(terms, with_errors=False)[0])

    def with_errors(self, terms: ArrayLike | None = None) -> tuple[Values, Values]:
        """The same values, and estimates of their errors. With `nmax` they are infinite."""
        values, errors = self._evolved(terms, with_errors=True)
        return as_values(values), as_values(errors)


def as_complex(sides: NDArray[np.float64]) -> NDArray[np.complex128]:
    numbers = np.empty(sides.shape[1:], dtype=np.complex128)
    numbers.real, numbers.imag = sides
    return numbers


class ComptonEvolver(_PreparedTerms):
    """An `Evolver` for the total Compton form factor, with the options of `compton` and one `t`.

    Scattered points are `points={"xi": ..., "q2": ...}`.

        >>> ComptonEvolver(model="les-houches", xi=[0.01, 0.1], q2=10)().shape
        (2,)
    """

    def __init__(
        self, *, points: Mapping[str, ArrayLike] | None = None, **options: Unpack[ComptonOptions]
    ) -> None:
        super().__init__(points, options, ["xi", "q2"])

    def __call__(self, terms: ArrayLike | None = None) -> NDArray[np.complex128]:
        """The form factors of an array like `terms`, or of a batch of them along leading axes."""
        return as_complex(self._evolved(terms, with_errors=False)[0])

    def with_errors(
        self, terms: ArrayLike | None = None
    ) -> tuple[NDArray[np.complex128], NDArray[np.complex128]]:
        """The same, and the estimated errors of their real and imaginary parts as one number."""
        values, errors = self._evolved(terms, with_errors=True)
        return as_complex(values), as_complex(errors)
