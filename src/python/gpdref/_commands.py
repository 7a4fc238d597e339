"""The subcommands as functions."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gpdref import _core
from gpdref._request import axis_shape, request_of
from gpdref._table import Comparison, Table, Verdicts

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from gpdref._options import (
        CaseOptions,
        CompareOptions,
        ComptonOptions,
        InputOptions,
        PlotOptions,
        StudyOptions,
        TableLike,
        TabulateOptions,
    )

# Beside the extension, which in an editable install is not beside this file.
GOLDEN_DIRECTORY = Path(_core.__file__).parent / "reference"
_ACCURACY_MISSED = 3
_WARNING_MARK = "Warning: "


class AccuracyWarning(UserWarning):
    """A result holds values with no known digit, or its input is doubtful or leaves it few."""


def run(command: str, options: Mapping[str, Any], **arguments: object) -> _core.Outcome:
    return _core.run(command, request_of(options, **arguments), os.fsencode(GOLDEN_DIRECTORY))


def _accurate_table(
    outcome: _core.Outcome, shape: tuple[int, ...] = (-1,), depth: int = 3
) -> Table:
    """`depth` counts the calls between a warning and the user's line."""
    table = Table(outcome["table"], shape)
    if outcome["status"] == _ACCURACY_MISSED:
        error = _core.AccuracyError(outcome["message"])
        error.result = table
        raise error
    _give_warnings(table, depth + 1)
    return table


def _give_warnings(table: Table, depth: int) -> None:
    for note in table.notes:
        if note.startswith(_WARNING_MARK):
            warnings.warn(note.removeprefix(_WARNING_MARK), AccuracyWarning, stacklevel=depth)


def _points(command: str, options: Mapping[str, Any], *axes: str) -> Table:
    outcome = run(command, options)
    shape = tuple(length for axis in axes for length in axis_shape(axis, options.get(axis)))
    has_points = options.get("x") is not None or options.get("ratio") is not None
    if options.get("reference") is not None:
        shape, has_points = (), False
    return _accurate_table(outcome, shape if has_points else (*shape, -1), depth=4)


def evolve(**options: Unpack[PlotOptions]) -> Table:
    """Evolves a distribution, and gives its values. `CaseOptions` lists the keywords.

    The columns are `zeta` or `xi`, `q2`, `x`, `quark` and `quark_error`, and for the singlet
    `gluon` and `gluon_error`. Each has the axes of the skewness, of `q2`, of a list of `t`, and
    of `x` or `ratio`.

        >>> evolve(xi="1/3", q2=[10, 100], x=[0.5, 0.6, 0.7], nmax=20).quark.shape
        (2, 3)

    Raises:
        InputError: An option is wrong or past a limit.
        AccuracyError: The `digits` cannot be given. Its `result` has the values with their errors.
    """
    return _points("evolve", options, "zeta", "xi", "q2", "t", "x", "ratio")


def compton(**options: Unpack[ComptonOptions]) -> Table:
    """The Compton form factor ℋ, or ℋ̃ for helicity, with its errors.

    The columns are `xi`, `q2`, `part`, `real`, `imaginary` and the errors of those two. Each has
    the axes of the skewness, of `q2` and of `t`, and last the parts tree, quark, gluon and total.

        >>> compton(model="les-houches", xi=[0.01, 0.1], q2=10, order="lo", digits=6).real.shape
        (2, 4)
    """
    axes = ("zeta", "xi", "q2", "t")
    shape = tuple(length for axis in axes for length in axis_shape(axis, options.get(axis)))
    # The `case` of a golden table also names its quantity.
    given = {name: value for name, value in options.items() if name != "quantity"}
    return _accurate_table(run("compton", given), (*shape, -1))


def input(**options: Unpack[InputOptions]) -> Table:
    """The input distribution by direct integration, to feed another code.

    It has the columns of `evolve`, with the axes of the skewness and of `x`. Its scale is always
    the input's, so one dict of options can serve `input`, `evolve` and `compare`.
    """
    return _points("input", options, "zeta", "xi", "x", "ratio")


def asymptotic(**options: Unpack[PlotOptions]) -> Table:
    """The form of a distribution at infinite Q², laid out as for `input`."""
    return _points("asymptotic", options, "zeta", "xi", "x", "ratio")


def fit(output: str | os.PathLike[str], **options: Unpack[PlotOptions]) -> Table:
    """Fits `lhapdf` or `densities` by sums of powers, and writes them to a model file.

    The table has the residuals, in the columns `density`, `x`, `value`, `residual` and
    `relative_residual`. With `xi` or `x`, the fit serves those points best.
    """
    return _accurate_table(run("fit", options, output=output))


def tabulate(quantity: str, **options: Unpack[TabulateOptions]) -> Table:
    """An intermediate quantity of the method, with one row for each set of its indices.

        >>> tabulate("gamma0", sector="ns-", j=[2], exact=True).fractions("qq")[0]
        Fraction(50, 9)

    Args:
        quantity: "alphas", "gamma0", "gamma1", "gamma-nd", "eigenvalues", "evolution",
            "b-matrix", "e-matrix", "conformal-moments", "polynomial-moments", "mellin-moments",
            "mellin-coefficients" or "kernel".
        options: Those of a case; the indices `j` and `k`; `exact` for fractions; `normalisation`,
            `dilogarithm`, `form`, `loops`, `colour` and `vary` as for the command.
    """
    return _accurate_table(run("tabulate", options, quantity=quantity))


def study(name: str, **options: Unpack[StudyOptions]) -> Table:
    """Measures truncation and rounding.

    Args:
        name: "convergence", "cancellation", "basis", "solutions", "towers", "paper" or "fast-path".
        options: Those of a case, of which what the study scans (`nmax`, `mmax`, `bits`, `alpha`,
            `beta`) is a list; `tolerance`, `grid`, `ratio`, `curves` and `plot` as for the command.
    """
    return _accurate_table(run("study", options, name=name))


def verify(**options: Unpack[CaseOptions]) -> Verdicts:
    """Checks the identities of the method, one a row."""
    return Verdicts(run("verify", options))


def compare(theirs: TableLike, **options: Unpack[CompareOptions]) -> Comparison:
    """Holds another code's values against ours. The result is true if they pass.

    Args:
        theirs: A file; a dict of the columns `x`, `quark`, `gluon` and optionally `q2` and `xi` or
            `zeta`, which are broadcast together; or an array with one row a point.
        options: The case that their code solves, and the `CompareOptions`.
    """
    comparison = Comparison(run("compare", options, file=theirs))
    _give_warnings(comparison, 3)
    return comparison
