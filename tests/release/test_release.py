"""Programs and files of earlier releases keep working. README.md describes the frozen copies."""

import csv
import inspect
import json
import math
import os
import re
import shutil
import statistics
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from operator import attrgetter
from pathlib import Path

import pytest

import gpdref

HERE = Path(__file__).parent
RELEASES = sorted(path.name for path in HERE.glob("*.*.*") if path.is_dir())
COMMAND = re.compile(r"(?m)^\$ (\S+) (\d) (.*)\n((?:[^$].*\n)*)")
COMMANDS = [
    pytest.param(release, *command, id=f"{release} {command[2]}")
    for release in RELEASES
    for command in COMMAND.findall((HERE / release / "commands.txt").read_text())
]
# These measure against a truth, which a later release may know better.
CORRECTED_STUDIES = ("gpdref study convergence", "gpdref study basis")
# These passed with inconclusive points, and so need the changelog's upgrade step.
NOT_STRICT = (
    "gpdref compare theirs.dat --xi 1/3 --q2 10 --order lo --nmax 200",
    "gpdref compare golden/limit.csv",
    "gpdref compare form-factors.csv --quantity compton --t -0.2",
)
STANDARD_HEADERS = "algorithm array cmath functional map memory optional span string variant vector"
each_release = pytest.mark.parametrize("release", RELEASES)


@pytest.fixture
def files(release, tmp_path):
    return Path(shutil.copytree(HERE / release / "files", tmp_path / "files"))


def lines_of(name):
    """The lines that the releases have in their files of this name, each once."""
    lines = {line for path in HERE.glob(f"*/{name}") for line in path.read_text().splitlines()}
    assert lines
    return sorted(lines)


@pytest.mark.long
def test_each_header_alone_declares_its_names(shell, compiler, tmp_path, pytestconfig):
    # Parsing the standard library takes most of the time. --slow does that for each header, and so
    # also finds a standard header that one of ours forgot.
    if not pytestconfig.getoption("slow"):
        common = tmp_path / "standard.hpp"
        common.write_text("".join(f"#include <{name}>\n" for name in STANDARD_HEADERS.split()))
        shell(f"{compiler} -x c++-header '{common}'")
        compiler += f" -include '{common}'"
    names = defaultdict(set)
    for header, *declared in map(str.split, lines_of("headers.txt")):
        names[header].update(declared)

    def check(header):
        source = tmp_path / f"{header.replace('/', '_')}.cpp"
        uses = "".join(f"using gpdref::{name};\n" for name in names[header])
        source.write_text(f'#include "{header}"\n{uses}')
        shell(f"{compiler} -fsyntax-only '{source}'")

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        assert len(list(pool.map(check, names))) >= 50


@pytest.mark.parametrize(
    "path",
    sorted(HERE.glob("*/manual/*.*")),
    ids=lambda path: str(path.relative_to(HERE)),
)
def test_the_manual_runs(path, shell, build_program, tmp_path):
    if path.suffix == ".cpp":
        shell(f"'{build_program(path)}'")
    else:
        runner = "-m pytest -p no:cacheprovider" if "def test_" in path.read_text() else ""
        shell(f"'{sys.executable}' {runner} '{shutil.copy(path, tmp_path)}'", cwd=tmp_path)


@pytest.mark.parametrize("release", [path.parent.name for path in HERE.glob("*/examples")])
def test_the_examples_run(release, shell, build_program, root, tmp_path):
    examples = HERE / release / "examples"
    consumer = build_program(examples / "consumer/consumer.cpp")
    for directory in (HERE / "1.1.0/files/golden", root / "reference"):
        assert shell(f"'{consumer}' '{directory}'") == "2.32960101617398518935961694943e-01\n"
    # That project finds the function gpdref_add_comparison two folders up.
    shutil.copytree(examples, tmp_path / "examples")
    (tmp_path / "cmake").symlink_to(root / "cmake")
    shell("cmake -S examples/regression -B b && cmake --build b", cwd=tmp_path)
    shell("ctest --test-dir b --no-tests=error", cwd=tmp_path)


def digits_lost(old, old_error, new_error):
    """A number counts as good to half its last digit, and a zero as good to 1e-12."""
    known = max(
        float(old_error), 10.0 ** Decimal(old).as_tuple().exponent / 2 if float(old) else 1e-12
    )
    return math.log10(max(float(new_error), known) / known) if math.isfinite(known) else 0


def assert_within_errors(new, old):
    losses = [0]
    for new_row, old_row in zip(csv.DictReader(new), csv.DictReader(old), strict=True):
        for name in (name for name in old_row if not name.endswith("_error")):
            errors = [row.get(f"{name}_error", "0") for row in (old_row, new_row)]
            if f"{name}_error" in old_row:
                losses.append(digits_lost(old_row[name], *errors))
                assert losses[-1] <= 3, f"{name} has lost digits: {new_row}"
            if new_row[name] != old_row[name] and errors[0] != "inf":
                difference = abs(Fraction(new_row[name]) - Fraction(old_row[name]))
                assert difference <= sum(map(Fraction, errors))
    assert statistics.median_low(losses) <= 1.5


def assert_same_but_for_the_truth(new, old):
    for new_row, old_row in zip(csv.DictReader(new), csv.DictReader(old), strict=True):
        for name, cell in old_row.items():
            if name.endswith("_truth_error"):
                assert float(new_row[name]) <= float(cell)
            elif new_row[name] != cell:
                last_digit = Decimal(1).scaleb(Decimal(cell).as_tuple().exponent)
                assert "." in cell
                assert abs(Decimal(new_row[name]) - Decimal(cell)) <= last_digit


def test_that_comparison_sees_lost_digits():
    stored = ["x,quark,quark_error", "0.1,1.23456789e+00,2.0e-09"]
    assert_within_errors([stored[0], "0.1,1.2345679e+00,2.0e-08"], stored)
    for row in ("0.1,1.2e+00,4.0e-02", "0.1,0,inf"):
        with pytest.raises(AssertionError, match="lost digits"):
            assert_within_errors([stored[0], row], stored)


@pytest.mark.parametrize(("release", "mark", "status", "line", "rows"), COMMANDS)
def test_a_command_prints_what_it_printed(mark, status, line, rows, shell, files):
    own, dashes, audited = line.partition(" -- ")
    if own.startswith(NOT_STRICT) and status == "0":
        own += " --no-strict"
    output = shell(f"{own} --format csv{dashes}{audited}", cwd=files, status=int(status))
    new = [row for row in output.splitlines() if not row.startswith("#")]
    # Up to 1.5.0 an unknown value was printed as the middle of the range that its error gives.
    new = [re.sub(r"(?<=,)nan(?=,)", "0", row) for row in new]
    old = rows.splitlines()
    assert new[:1] == old[:1]
    if line.startswith(CORRECTED_STUDIES) and mark == "same":
        assert_same_but_for_the_truth(new, old)
    elif mark == "same":
        assert new == old
    elif mark == "within-errors":
        assert_within_errors(new, old)


@pytest.mark.parametrize("line", lines_of("flags.txt"), ids=lambda line: line.split()[0])
def test_a_subcommand_knows_its_flags(line, shell):
    command, *flags = line.split()
    given = " ".join(f"{flag}=1" for flag in flags)
    # The message names the first flag that is unknown.
    assert "--last is not an option" in shell(f"gpdref {command} {given} --last 2>&1", status=2)


def test_python_keeps_its_names_and_takes_the_same_calls():
    for line in lines_of("python.txt"):
        name, keys, parameters = re.fullmatch(r"([\w.]+)(?:\[(.*)\]|\((.*)\))?", line).groups()
        found = attrgetter(name)(gpdref)
        if keys is not None:
            assert set(keys.split()) <= set(found.__annotations__), line
        if parameters is None:
            continue
        old = inspect.signature(eval(f"lambda {parameters}: 0")).parameters
        new = inspect.signature(found).parameters
        for place, was in enumerate(old.values()):
            now = new[was.name]
            assert now.kind == was.kind, line
            assert was.kind != was.POSITIONAL_OR_KEYWORD or list(new)[place] == was.name, line
            assert was.default in (now.default, was.empty, ...), line
        assert all(new[added].default is not inspect.Parameter.empty for added in new.keys() - old)


@each_release
def test_a_json_file_describes_a_case_that_gives_the_same_file(shell, files):
    old = json.loads((files / "evolved.json").read_text(), parse_float=str)
    options = " ".join(f"--{name} {value}" for name, value in old["case"].items())
    new = json.loads(shell(f"gpdref evolve {options} --format json"), parse_float=str)
    assert old == {**new, "gpdref": old["gpdref"]}


@each_release
def test_python_opens_the_files(files):
    stored = gpdref.load_operator(files / "operator.npy")
    fresh = gpdref.operator(xi=0.2, nmax=6)
    assert stored.matrix == pytest.approx(fresh.matrix, abs=1e-14)
    assert (stored.degrees, stored.case) == (fresh.degrees, fresh.case)
    assert gpdref.golden.check(files / "golden")
    assert gpdref.golden.load("limit", files / "golden").shape == (3,)


def test_the_shipped_tables_keep_their_names():
    assert set(lines_of("tables.txt")) <= set(gpdref.golden.names())
