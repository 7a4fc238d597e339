"""Programs and files of earlier releases keep working. README.md describes the frozen copies."""

import csv
import json
import os
import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest

import gpdref

FROZEN = Path(__file__).parent / "1.1.0"
COMMANDS = re.findall(
    r"(?m)^\$ (\S+) (\d) (.*)\n((?:[^$].*\n)*)", (FROZEN / "commands.txt").read_text()
)


@pytest.fixture
def files(tmp_path):
    return Path(shutil.copytree(FROZEN / "files", tmp_path / "files"))


@pytest.mark.long
def test_each_header_alone_declares_its_names(shell, compiler, tmp_path):
    def check(line):
        header, *names = line.split()
        source = tmp_path / f"{header.replace('/', '_')}.cpp"
        uses = "".join(f"using gpdref::{name};\n" for name in names)
        source.write_text(f'#include "{header}"\n{uses}')
        shell(f"{compiler} -fsyntax-only '{source}'")

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        assert len(list(pool.map(check, (FROZEN / "headers.txt").read_text().splitlines()))) == 69


def test_the_public_functions_give_what_they_gave(shell, build_program, files):
    program = build_program(FROZEN / "api.cpp")
    assert shell(f"'{program}' '{files}'") == (FROZEN / "api.txt").read_text()


@pytest.mark.parametrize("path", sorted(FROZEN.glob("manual/*")), ids=lambda path: path.name)
def test_the_manual_runs(path, shell, build_program, tmp_path):
    if path.suffix == ".cpp":
        shell(f"'{build_program(path)}'")
    else:
        runner = "-m pytest -p no:cacheprovider" if "def test_" in path.read_text() else ""
        shell(f"'{sys.executable}' {runner} '{shutil.copy(path, tmp_path)}'", cwd=tmp_path)


def test_the_examples_run(shell, build_program, root, files, tmp_path):
    consumer = build_program(FROZEN / "examples/consumer/consumer.cpp")
    for directory in (files / "golden", root / "reference"):
        assert shell(f"'{consumer}' '{directory}'") == "2.32960101617398518935961694943e-01\n"
    # That project finds the function gpdref_add_comparison two folders up.
    shutil.copytree(FROZEN / "examples", tmp_path / "examples")
    (tmp_path / "cmake").symlink_to(root / "cmake")
    shell("cmake -S examples/regression -B b && cmake --build b", cwd=tmp_path)
    shell("ctest --test-dir b --no-tests=error", cwd=tmp_path)


def assert_within_errors(new, old):
    for new_row, old_row in zip(csv.DictReader(new), csv.DictReader(old), strict=True):
        for name in (name for name in old_row if not name.endswith("_error")):
            allowed = sum(Fraction(row.get(f"{name}_error", 0)) for row in (new_row, old_row))
            assert abs(Fraction(new_row[name]) - Fraction(old_row[name])) <= allowed


@pytest.mark.parametrize(("mark", "status", "line", "rows"), COMMANDS, ids=[c[2] for c in COMMANDS])
def test_a_command_prints_what_it_printed(mark, status, line, rows, shell, files):
    output = shell(f"{line} --format csv", cwd=files, status=int(status))
    new = [row for row in output.splitlines() if not row.startswith("#")]
    old = rows.splitlines()
    assert new[:1] == old[:1]
    if mark == "same":
        assert new == old
    elif mark == "within-errors":
        assert_within_errors(new, old)


def test_a_json_file_describes_a_case_that_gives_the_same_file(shell, files):
    old = json.loads((files / "evolved.json").read_text(), parse_float=str)
    options = " ".join(f"--{name} {value}" for name, value in old["case"].items())
    new = json.loads(shell(f"gpdref evolve {options} --format json"), parse_float=str)
    assert old == {**new, "gpdref": old["gpdref"]}


def test_python_opens_the_files(files):
    stored = gpdref.load_operator(files / "operator.npy")
    fresh = gpdref.operator(xi=0.2, nmax=6)
    assert stored.matrix == pytest.approx(fresh.matrix, abs=1e-14)
    assert (stored.degrees, stored.case) == (fresh.degrees, fresh.case)
    assert gpdref.golden.check(files / "golden")
    assert gpdref.golden.load("limit", files / "golden").shape == (3,)


def test_the_shipped_tables_keep_their_names():
    for name in (FROZEN / "tables.txt").read_text().split():
        path = gpdref.golden.DIRECTORY / f"{name}.csv"
        assert path.is_file()
        assert gpdref.golden.load(name) == gpdref.golden.load(path)
