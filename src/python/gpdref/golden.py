"""The golden tables that come with gpdref, and directories of your own."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from gpdref import _core
from gpdref._commands import GOLDEN_DIRECTORY, run
from gpdref._table import Table, Verdicts

if TYPE_CHECKING:
    from gpdref._options import File

__all__ = ["DIRECTORY", "check", "generate", "load", "names"]

DIRECTORY: Path = GOLDEN_DIRECTORY
"""Where the tables that come with gpdref are."""


def names(directory: File = DIRECTORY) -> list[str]:
    """The cases that the case files of a directory describe."""
    return _core.golden_names(os.fsencode(directory))


def load(name: File, directory: File = DIRECTORY) -> Table:
    """A table by its name in `directory`, or by its file. A damaged one raises InputError."""
    return Table(_core.read_golden(os.fsencode(name), os.fsencode(directory)))


def check(
    directory: File = DIRECTORY,
    *,
    only: str | None = None,
    shard: str | None = None,
    quick: bool = False,
    threads: int | None = None,
) -> Verdicts:
    """Computes the tables again, and holds the stored ones against them.

    Args:
        directory: Its case files are *.toml, with one CSV file beside them for each case.
        only: Take only the cases with this in their name.
        shard: "I/N" takes every N-th case, from the I-th on.
        quick: Compute only the cases marked quick, and check that the others are intact.
        threads: The default is every core.
    """
    options = {"only": only, "shard": shard, "quick": quick, "threads": threads}
    return Verdicts(run("golden", options, action="check", directory=directory))


def generate(
    directory: File,
    *,
    only: str | None = None,
    shard: str | None = None,
    quick: bool = False,
    force: bool = False,
    threads: int | None = None,
) -> Table:
    """Writes the tables that are missing, damaged or outdated, or with `force` all of them.

    The other arguments are those of `check`.
    """
    options = {"only": only, "shard": shard, "quick": quick, "force": force, "threads": threads}
    return Table(run("golden", options, action="generate", directory=directory)["table"])
