#!/usr/bin/env python3
"""Changes one coefficient at a time in each family of formulas, and finds a test that fails.

A copy of the sources is built once, with every change behind a switch in the environment. The
golden tables do not count, since the same code made them. A change that only widens the errors must
instead fail each of the checks that allow for errors. Exits 1 if a change goes unnoticed.
"""

import argparse
import html
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COPY = ROOT / "build-mutants"
NOTICED = COPY / "noticed.json"
CHOICE = re.compile(r"<<(.+?)\|(.+?)>>")
QUICKEST_FIRST = (
    "numeric qcd evolution case tabulate model direct input tables options fast study "
    "compton solver towers densities series verify golden compare cli"
)
PYTEST = f"'{sys.executable}' -B -m pytest -q -x -p no:cacheprovider"
CHECKS_WITH_ERRORS = {
    "golden check": "gpdref golden check tests/release/1.4.1/files/golden",
    "the frozen releases": f"{PYTEST} tests/release -k 'printed and 1.4.1'",
    "the golden rows": f"{PYTEST} tests/python/test_golden_rows.py -k 'benchmark or compton'",
    "verify": "gpdref verify --nmax 5",
}
SWITCH = """#pragma once
#include <algorithm>
#include <cstdlib>
inline int gpdref_mutant() {
  static const int chosen = std::getenv("MUTANT") ? std::atoi(std::getenv("MUTANT")) : 0;
  return chosen;
}
"""


@dataclass(frozen=True)
class Mutant:
    number: int
    path: str
    formula: str
    code: str

    def applied_to(self, source: str) -> str:
        original = CHOICE.sub(r"\1", self.code)
        anywhere_wrapped = re.compile(r"\s+".join(map(re.escape, original.split())))
        if len(anywhere_wrapped.findall(source)) != 1:
            sys.exit(f"{self.path} does not hold '{original}' once; update tools/mutants.txt")
        switched = CHOICE.sub(rf"(gpdref_mutant() == {self.number} ? \2 : \1)", self.code)
        return anywhere_wrapped.sub(lambda _: switched, source)


def read_mutants() -> list[Mutant]:
    mutants, path = [], ""
    for number, line in enumerate((ROOT / "tools/mutants.txt").read_text().splitlines(), start=1):
        if line.startswith(" "):
            formula, code = line.strip().split(": ", 1)
            mutants.append(Mutant(number, path, formula, code))
        elif line and not line.startswith("#"):
            path = line
    return mutants


def mutated_sources(mutants: list[Mutant]) -> dict[str, str]:
    sources = {mutant.path: (ROOT / mutant.path).read_text() for mutant in mutants}
    for mutant in mutants:
        sources[mutant.path] = mutant.applied_to(sources[mutant.path])
    return sources


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def build(sources: dict[str, str]) -> None:
    def copy(source: str, target: str) -> None:
        mutated = sources.get(os.path.relpath(source, ROOT))
        if mutated is None:
            shutil.copy2(source, target)
        else:
            write_if_changed(Path(target), mutated)

    unneeded = shutil.ignore_patterns(".*", "build*")
    shutil.copytree(ROOT, COPY, ignore=unneeded, copy_function=copy, dirs_exist_ok=True)
    write_if_changed(COPY / "switch.hpp", SWITCH)
    flags = f"-DCMAKE_CXX_FLAGS=-include '{COPY}/switch.hpp'"
    configure = [
        "-B",
        "build",
        flags,
        "-DGPDREF_PYTHON=ON",
        f"-DPython_EXECUTABLE={sys.executable}",
    ]
    for arguments in (configure, ["--build", "build", f"-j{os.cpu_count()}"]):
        subprocess.run(["cmake", *arguments], cwd=COPY, check=True, stdout=subprocess.DEVNULL)


def first_failure(tests: str, mutant: int) -> str | None:
    done = subprocess.run(
        [COPY / "build/tests/gpdref_tests", tests, "--abort", "--reporter", "xml"],
        env={**os.environ, "MUTANT": str(mutant)},
        capture_output=True,
        text=True,
    )
    started = re.findall(r'<TestCase name="([^"]*)"', done.stdout)
    if not started:
        sys.exit(f"no test matches {tests}")
    return html.unescape(started[-1]) if done.returncode != 0 else None


def named(test: str) -> str:
    return re.sub(r"([,\[\]*])", r"\\\1", test)


@cache
def require_to_pass(test: str) -> None:
    if first_failure(named(test), 0):
        sys.exit(f"'{test}' fails without any change; mend that first")


@cache
def passes(check: str, mutant: int) -> bool:
    environment = {
        **os.environ,
        "MUTANT": str(mutant),
        "PATH": f"{COPY}/build:{os.environ['PATH']}",
        "PYTHONPATH": f"{COPY}/build/python",
    }
    command = shlex.split(CHECKS_WITH_ERRORS[check])
    return subprocess.run(command, cwd=COPY, env=environment, capture_output=True).returncode == 0


def checks_that_notice(mutant: Mutant) -> str | None:
    for check in CHECKS_WITH_ERRORS:
        if not passes(check, 0):
            sys.exit(f"{check} fails without any change; mend that first")
        if passes(check, mutant.number):
            print(f"{mutant.formula}: {check} still passes", flush=True)
            return None
    return ", ".join(CHECKS_WITH_ERRORS)


def test_that_notices(mutant: Mutant, earlier: dict[str, str]) -> str | None:
    """The test that noticed it in an earlier run goes first, and then those of its own folder."""
    if mutant.formula.startswith("every error"):
        return checks_that_notice(mutant)
    folders = sorted(
        QUICKEST_FIRST.split(),
        key=lambda folder: f"/{folder}" not in mutant.path.replace("evolvers", "fast"),
    )
    # With a quick folder beside it, a test that is gone is no error.
    likely = [f"{named(earlier[mutant.formula])},[plot]"] if mutant.formula in earlier else []
    for tests in [*likely, *(f"[{folder}]~[long]~[sweep]" for folder in folders), "[long]"]:
        if failed := first_failure(tests, mutant.number):
            require_to_pass(failed)
            return failed
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--list", action="store_true", help="only list the changes")
    parser.add_argument("--only", default="", help="a pattern for the formulas to try")
    arguments = parser.parse_args()
    every = read_mutants()
    sources = mutated_sources(every)
    mutants = [mutant for mutant in every if re.search(arguments.only, mutant.formula)]
    if arguments.list:
        print(*(f"{mutant.formula}: {mutant.code}" for mutant in mutants), sep="\n")
        return 0
    build(sources)
    noticed: dict[str, str] = json.loads(NOTICED.read_text()) if NOTICED.exists() else {}
    unnoticed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        tests = pool.map(partial(test_that_notices, earlier=dict(noticed)), mutants)
        for mutant, test in zip(mutants, tests, strict=True):
            print(f"{mutant.formula}: {test or 'UNNOTICED'}", flush=True)
            unnoticed += test is None
            if test:
                noticed[mutant.formula] = test
                NOTICED.write_text(json.dumps(noticed, indent=1))
    print(f"{len(mutants) - unnoticed} of {len(mutants)} changes made a test fail")
    return 1 if unnoticed else 0


if __name__ == "__main__":
    sys.exit(main())
