"""What the adapters share: reading the request of an audit, and writing the answer."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import NoReturn

import numpy as np
from numpy.typing import NDArray


def read_request() -> tuple[dict[str, str], dict[str, NDArray[np.float64]]]:
    """The options of the case, and the columns of the input."""
    lines = sys.stdin.read().splitlines()
    options = dict(line[2:].split(": ", 1) for line in lines if line.startswith("#"))
    header, *rows = (line for line in lines if not line.startswith("#"))
    numbers = np.loadtxt(rows, delimiter=",", ndmin=2).T
    return options, dict(zip(header.split(","), numbers, strict=True))


def refuse() -> NoReturn:
    """Says that the code does not do this case."""
    sys.exit(77)


def write_answer(**columns: Iterable[float]) -> None:
    print(",".join(columns))
    for row in zip(*columns.values(), strict=True):
        print(",".join(f"{number:.16e}" for number in row))
