"""Turns keyword arguments into the text and the functions that the library takes."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gpdref import _core
from gpdref._core import InputError
from gpdref._table import Table

# The options that take a table, and those that name its columns.
_TABLE_OPTIONS = {"file": "columns", "input_table": "input_columns"}
_FUNCTION_OPTIONS = ("densities", "distributions", "profiles", "smallest_x")
# The `case` of a golden table also has these, which describe its file.
_RECORD_KEYS = ("errors", "golden-version", "rows", "checksum")
_LARGEST_BINARY_EXPONENT = 8000  # of a fraction whose text the library takes


def _entry_text(name: str, value: object) -> str:
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, float):
        return repr(float(value))
    if hasattr(value, "_mpf_"):  # mpmath would print it at the current precision, not its own
        sign, mantissa, exponent, _ = value._mpf_
        if mantissa and abs(exponent) < _LARGEST_BINARY_EXPONENT:
            return str((-1) ** sign * int(mantissa) * Fraction(2) ** int(exponent))
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        return str(value)
    raise TypeError(f"{name} holds a {type(value).__name__}; give real numbers or text")


def _as_array(value: object) -> NDArray[Any]:
    """Keeps each entry's own type: NumPy would turn a Fraction beside a float into a float."""
    if isinstance(value, np.ma.MaskedArray) and value.mask.any():
        raise InputError("an array has masked entries; leave those points out")
    return np.asarray(value, dtype=None if hasattr(value, "dtype") else object)


def option_text(name: str, value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    entries = _as_array(value)
    if entries.size == 0:
        raise InputError(f"{name} is empty; give at least one value")
    return ",".join(_entry_text(name, entry) for entry in entries.flat)


def axis_shape(name: str, value: object) -> tuple[int, ...]:
    """The axes that a list option gives to a result: none for a single number."""
    if value is None:
        return ()
    entries = _as_array(value)
    length = _core.list_length(option_text(name, value))
    return entries.shape if entries.size == length else (length,)


def _named_columns(table: Any) -> dict[str, object] | None:
    if isinstance(table, Table):
        return {name: table.text(name) for name in table}
    names = table.keys() if hasattr(table, "keys") else _as_array(table).dtype.names
    return None if names is None else {str(name): table[name] for name in names}


def _rows(name: str, table: object) -> tuple[NDArray[Any], list[str] | None]:
    """One row a point, and the names of the columns if the table has any."""
    columns = _named_columns(table)
    if columns is None:
        rows = _as_array(table)
        if rows.ndim != 2:
            raise InputError(f"{name} is no table; give a dict of columns, or rows of one length")
        return rows, None
    arrays = {key: _as_array(column) for key, column in columns.items()}
    try:
        broadcast = np.broadcast_arrays(*arrays.values())
    except ValueError:
        shapes = ", ".join(f"{key} {array.shape}" for key, array in arrays.items())
        raise InputError(f"the columns differ in shape: {shapes}; make them alike") from None
    cells = [list(column.flat) for column in broadcast]
    return np.array(cells, dtype=object).T, list(arrays)


def _table_text(name: str, rows: NDArray[Any], names: list[str] | None) -> str:
    lines = [[_entry_text(name, entry).strip() for entry in row] for row in rows]
    for number, cells in enumerate(lines, start=1):
        # The reader of files would take a row of other text for a title or a comment.
        labelled = zip(names or [""] * len(cells), cells, strict=True)
        if not all(_core.is_table_cell(c) or (n == "part" and c.isalpha()) for n, c in labelled):
            raise InputError(f"row {number} of {name} holds text that is no number: {cells}")
    if rows.size == 0:
        raise InputError(f"{name} is empty; give at least one point")
    return "".join(" ".join(cells) + "\n" for cells in lines)


def _attach_tables(given: dict[str, Any]) -> dict[str, str]:
    """Takes the tables that are no files out of `given`, as text in which line n is point n."""
    contents = {}
    for name, columns_option in _TABLE_OPTIONS.items():
        if name not in given or isinstance(given[name], str | os.PathLike):
            continue
        label = "the table" if name == "file" else name
        rows, names = _rows(label, given[name])
        if names is not None:
            if name == "file":  # a comparison has no use for their errors
                names = ["_" if column.endswith("_error") else column for column in names]
            given.setdefault(columns_option, names)
        contents[name.replace("_", "-")] = _table_text(label, rows, names)
        given[name] = "<arrays>"
    return contents


def table_bytes(table: object) -> bytes:
    """A file's content, or else columns or rows as text with any names in a header."""
    if isinstance(table, str | os.PathLike):
        return Path(table).read_bytes()
    rows, names = _rows("the answer", table)
    return (" ".join(names or []) + "\n" + _table_text("the answer", rows, names)).encode()


def _by_name(option: str, given: Mapping[str, Any]) -> dict[str, Any]:
    entries = given.get(option, {})
    if not isinstance(entries, Mapping) or not all(isinstance(key, str) for key in entries):
        raise TypeError(f"{option} must be a dict whose keys are names, such as 'gluon'")
    if option in given and not entries:
        raise InputError(f"{option} is empty; give at least one entry")
    return dict(entries)


def _functions(option: str, given: Mapping[str, Any]) -> dict[str, Callable[..., float]]:
    functions = _by_name(option, given)
    if not all(map(callable, functions.values())):
        raise TypeError(f"{option} must hold functions; give values as input_table")
    return functions


def request_of(options: Mapping[str, Any], **arguments: object) -> _core.Request:
    """`arguments` are those of the command that have no dash."""
    given = {name: value for name, value in {**options, **arguments}.items() if value is not None}
    if "golden-version" in given:
        given = {name: value for name, value in given.items() if name not in _RECORD_KEYS}
    contents = _attach_tables(given)
    return _core.Request(
        options={
            name.removesuffix("_").replace("_", "-"): os.fsencode(option_text(name, value))
            for name, value in given.items()
            if name not in _FUNCTION_OPTIONS
        },
        contents=contents,
        densities=_functions("densities", given),
        profiles={
            key: option_text("profiles", b) for key, b in _by_name("profiles", given).items()
        },
        distributions=_functions("distributions", given),
        smallest_x=option_text("smallest_x", given["smallest_x"])
        if "smallest_x" in given
        else None,
    )
