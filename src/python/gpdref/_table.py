"""The results: tables that keep every digit, and hand out NumPy arrays."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from gpdref import _core

if TYPE_CHECKING:
    from gpdref._options import File


def _to_float(text: str) -> float:
    return float(Fraction(text)) if "/" in text else float(text or "nan")


def _to_decimal(text: str) -> Decimal:
    if "/" in text or "zeta" in text:
        raise ValueError(f"{text} is no decimal")
    return Decimal(text or "NaN")


class Table(Mapping[str, Any]):
    """Columns by name. `table["quark"]` and `table.quark` give an array of floats.

    A column of words gives an array of str. A table without axes gives scalars instead of arrays.
    The floats of a column NAME_error also cover the rounding of NAME to a float. A value of which
    no digit is known is NaN, and its error bounds its size.

    Attributes:
        kind: What made it, such as "evolve".
        case: Its settings as text, by the names of the command's options. `evolve(**table.case)`
            computes it again.
        notes: What a reader should know, such as whether the errors are certified.
        shape: That of each column.
    """

    def __init__(self, data: _core.TableData, shape: tuple[int, ...] = (-1,)) -> None:
        self._data = data
        self._cells = {name: cells for name, cells, _ in data["columns"]}
        self._numeric = {
            name
            for name, cells, are_numbers in data["columns"]
            if any(are_numbers) and all(n or not c for c, n in zip(cells, are_numbers, strict=True))
        }
        self.kind = data["kind"]
        self.case = dict(data["case"])
        self.notes = [_core.with_keywords(note.encode(errors="replace")) for note in data["notes"]]
        self.shape = np.empty(len(data["columns"][0][1]), bool).reshape(shape).shape

    def decimals(self, name: str) -> Any:
        """A column with every digit that holds, as an array of Decimal."""
        return self._converted(name, _to_decimal, object)[()]

    def fractions(self, name: str) -> Any:
        """A column as an array of Fraction, which suits `tabulate(exact=True)`."""
        return self._converted(name, Fraction, object)[()]

    def text(self, name: str) -> Any:
        """A column as the command prints it, as an array of str."""
        return np.array(self._column(name), dtype=str).reshape(self.shape)[()]

    def flattened(self) -> Table:
        """The same with one axis, as in `pandas.DataFrame(dict(table.flattened()))`."""
        return Table(self._data)

    def render(self, format: Literal["table", "csv", "json", "latex"] = "table") -> str:
        """The whole table as the command writes it."""
        return _core.render(self._data, format)

    def write(
        self, path: File, format: Literal["table", "csv", "json", "latex"] | None = None
    ) -> None:
        """Replaces a file whole or not at all; "-" prints. The format defaults to its ending."""
        if path == "-":
            print(self.render(format or "table"), end="")
        else:
            _core.write_table(self._data, os.fsencode(path), format)

    def __getitem__(self, name: str) -> Any:
        if name not in self._numeric or any("zeta" in cell for cell in self._column(name)):
            return self.text(name)
        floats = self._converted(name, _to_float, float)
        owner = name.removesuffix("_error")
        # In a comparison, NAME is their value and the error is that of NAME_ours.
        owner = f"{owner}_ours" if f"{owner}_ours" in self else owner
        if name.endswith("_error") and owner in self._numeric:
            return self._widened(name, floats, self[owner])[()]
        return floats[()]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __contains__(self, name: object) -> bool:
        return name in self._cells

    def __iter__(self) -> Iterator[str]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and (self._data, self.shape) == (other._data, other.shape)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __str__(self) -> str:
        return _core.with_keywords(self.render().encode(errors="replace"))

    def __repr__(self) -> str:
        return f"<gpdref.Table {self.kind}, shape {self.shape}: {', '.join(self)}>"

    def _column(self, name: str) -> list[str]:
        if name not in self._cells:
            raise KeyError(f"there is no column {name!r}; use one of {', '.join(self)}")
        return self._cells[name]

    def _converted(self, name: str, convert: Callable[[str], object], dtype: type) -> NDArray[Any]:
        try:
            entries = [convert(cell) for cell in self._column(name)]
        except (ValueError, ArithmeticError):
            raise _core.InputError(
                f"the column {name} does not hold such numbers; use text(), or fractions() for "
                "exact ones"
            ) from None
        return np.array(entries, dtype=dtype).reshape(self.shape)

    def _widened(self, name: str, errors: NDArray[Any], values: NDArray[Any]) -> NDArray[Any]:
        if values.dtype.kind != "f":
            return errors
        is_exact_zero = (values == 0) & (self._converted(name, _to_decimal, object) == 0)
        with np.errstate(invalid="ignore", under="ignore"):
            sizes = np.where(np.isnan(values), 0, abs(values))
            half_step = np.where(np.isinf(values), np.inf, np.spacing(sizes) / 2)
            widened = np.nextafter(np.nextafter(errors, np.inf) + half_step, np.inf)
        return np.where(is_exact_zero, 0.0, widened)


class Verdicts(Table):
    """The table of a check. It is true if the check passed.

    Attributes:
        passed: Whether the command would exit with 0.
        message: What failed, if anything. That of an audit or a comparison starts with its verdict,
            which is PASSED, FAILED or INCONCLUSIVE.
    """

    def __init__(self, outcome: _core.Outcome) -> None:
        super().__init__(outcome["table"])
        self.passed = outcome["status"] == 0
        self.message = outcome["message"]

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"<gpdref {self.kind}: {self.message or 'passed'}>"


class Comparison(Verdicts):
    """One row for each of another code's points. `report` is what `gpdref compare` prints."""

    def __init__(self, outcome: _core.Outcome) -> None:
        super().__init__(outcome)
        self.report = outcome["report"]

    def __str__(self) -> str:
        return self.report
