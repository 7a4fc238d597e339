from collections.abc import Callable
from typing import TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

from gpdref._table import Table

__version__: str

class InputError(ValueError):
    """The request is faulty. The message names the cause and the fix."""

class AccuracyError(ArithmeticError):
    """The digits asked for cannot be given. `result` has the values with their errors, if any."""

    result: Table | None

@type_check_only
class TableData(TypedDict):
    kind: str
    case: list[tuple[str, str]]
    notes: list[str]
    columns: list[tuple[str, list[str], list[bool]]]

@type_check_only
class Outcome(TypedDict):
    table: TableData
    status: int
    message: str
    report: str

@final
class Request:
    def __init__(
        self,
        options: dict[str, bytes],
        contents: dict[str, str],
        densities: dict[str, Callable[..., float]],
        profiles: dict[str, str],
        distributions: dict[str, Callable[..., float]],
        smallest_x: str | None,
    ) -> None: ...

@final
class Evolver:
    def __init__(
        self, request: Request, is_compton: bool, points: list[tuple[str, str, str, str]]
    ) -> None: ...
    @property
    def parts(self) -> int: ...
    @property
    def components(self) -> list[str]: ...
    def terms(self) -> NDArray[np.float64]: ...
    def evolve(self, inputs: NDArray[np.float64], with_errors: bool) -> NDArray[np.float64]: ...

@final
class ModelEvolver:
    def __init__(
        self, request: Request, is_compton: bool, points: list[tuple[str, str, str, str]]
    ) -> None: ...
    def parameters(self) -> dict[str, float]: ...
    def evolve(self, changed: dict[str, float], with_errors: bool) -> NDArray[np.float64]: ...

def run(command: str, request: Request, golden_directory: bytes) -> Outcome: ...
def audit(request: Request, code: Callable[[str], tuple[int, bytes]]) -> Outcome: ...
def keywords(command: str) -> list[str]: ...
def list_length(text: str) -> int: ...
def list_values(text: str) -> list[float]: ...
def is_table_cell(text: str) -> bool: ...
def render(table: TableData, format: str) -> str: ...
def write_table(table: TableData, path: bytes, format: str | None) -> None: ...
def with_keywords(text: bytes) -> str: ...
def golden_names(directory: bytes) -> list[str]: ...
def read_golden(name: bytes, directory: bytes) -> TableData: ...
def operator(request: Request) -> tuple[NDArray[np.float64], str]: ...
def read_operator(path: bytes) -> tuple[NDArray[np.float64], str]: ...
def summation(request: Request) -> NDArray[np.float64]: ...
