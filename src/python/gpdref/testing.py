"""Regression tests of another evolution code."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING

from gpdref._commands import compare

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from gpdref._options import CompareOptions, TableLike
    from gpdref._table import Comparison

__all__ = ["assert_matches"]


def assert_matches(theirs: TableLike, **options: Unpack[CompareOptions]) -> Comparison:
    """Raises AssertionError, with the report of `gpdref compare`, unless `theirs` passes.

    The arguments are those of `gpdref.compare`, such as
    `assert_matches({"x": x, "quark": q, "gluon": g}, xi=0.2, q2=10, order="lo", rtol=1e-4)`.
    Points that our accuracy cannot decide are no pass. With `no_strict=True` they give a warning.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    comparison = compare(theirs, **options)
    if not comparison.passed:
        raise AssertionError(f"{comparison.message}\n\n{comparison.report}")
    if "inconclusive" in comparison.text("verdict"):
        warnings.warn(comparison.message.strip(), stacklevel=2)
    return comparison
