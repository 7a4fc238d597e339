#!/usr/bin/env python3
"""Measures time and digits beside an earlier release, and an evolver beside Gepard.

Run it with this build's Python module on the PYTHONPATH. A time is the CPU time of one thread.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
import timeit
from decimal import Decimal
from typing import Any, NamedTuple

X_OF_TABLE = ",".join(f"{10 ** (k / 10 - 5):.2e}" for k in range(50))
TABLE = f"evolve --model les-houches --q2 100 --xi 1e-5,1e-4,1e-3,1e-2,0.1 --x {X_OF_TABLE}"
EXACT = "--model les-houches --q2 1e4 --solution exact"
COMMANDS = {
    "table, LO": f"{TABLE} --order lo",
    "table, NLO": f"{TABLE} --solution exact",
    **{f"x = xi = {xi}": f"evolve {EXACT} --xi {xi} --x {xi}" for xi in (0.001, 0.1, 0.3, 0.5)},
    "0.3 and neighbours": f"evolve {EXACT} --xi 0.3 --x 0.3,0.297,0.2997,0.3003,0.303",
    **{f"form factor, {xi}": f"compton {EXACT} --xi {xi}" for xi in (0.1, 0.5)},
}
TWENTY_DIGITS = f"evolve {EXACT} --xi 0.1 --x 0.1 --digits 20"
# Each point has its own t.
POINTS = [
    (xi, q2, -0.1 - 0.01 * (5 * i + k))
    for i, xi in enumerate((1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1))
    for k, q2 in enumerate((6, 8, 12, 25, 100))
]
GEPARD_CASE: dict[str, Any] = {
    "model": "gepard-sea",
    "charges": "physical",
    "solution": "truncated",
    "total": "expanded",
}
GEPARD_PARAMETERS = {
    **{"ns": 0.152, "al0s": 1.158, "alps": 0.15, "ms2": 0.446, "secs": -0.442, "this": 0.089},
    **{"al0g": 1.247, "alpg": 0.15, "mg2": 0.7, "secg": -2.309, "thig": 0.812},
}


class Run(NamedTuple):
    seconds: float
    digits: list[int]


def run(program: str, command: str, threads: int = 1) -> Run:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    line = [program, *command.split(), "--format", "json", "--threads", str(threads)]
    text = subprocess.run(line, capture_output=True, text=True).stdout
    seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    rows = json.loads(text, parse_float=Decimal, parse_int=Decimal)["rows"]
    names = ("quark", "gluon", "real", "imaginary")
    values = [row[name] for row in rows for name in names if name in row]
    return Run(seconds, [len(value.as_tuple().digits) if value else 0 for value in values])


def digits_text(digits: list[int]) -> str:
    if len(digits) <= 10:
        return " ".join(map(str, digits))
    return f"at least {min(digits)}, {sum(digits) / len(digits):.1f} on average"


def measure_commands(ours: str, earlier: str) -> None:
    for name, command in COMMANDS.items():
        old, new = run(earlier, command), run(ours, command)
        fewer = sum(a < b for a, b in zip(new.digits, old.digits, strict=True))
        print(
            f"{name}: {old.seconds:.1f} s / {new.seconds:.1f} s = {old.seconds / new.seconds:.2f}"
        )
        print(
            f"  digits {digits_text(old.digits)} -> {digits_text(new.digits)}; {fewer} have fewer"
        )


def measure_twenty_digits(ours: str) -> None:
    start = time.perf_counter()
    digits = run(ours, TWENTY_DIGITS, threads=2).digits
    print(f"{digits_text(digits)} digits at 0.1: {time.perf_counter() - start:.0f} s on two cores")


def print_gepard_figures() -> None:
    import gepard

    kind = type("Theory", (gepard.PWNormGPD, gepard.MellinBarnesCFF), {})
    points = [gepard.DataPoint(xB=2 * xi / (1 + xi), Q2=q2, t=t) for xi, q2, t in POINTS]
    start = time.process_time()
    theory = kind(p=1, scheme="msbar")
    theory.parameters.update(GEPARD_PARAMETERS)

    def evaluate() -> list[list[float]]:
        return [list(theory.cff(point)[:2]) for point in points]

    values = evaluate()
    set_up = time.process_time() - start
    json.dump([set_up, min(timeit.repeat(evaluate, number=1, repeat=30)), values], sys.stdout)


def measure_evolver(gepard_python: str) -> None:
    import gpdref

    printed = subprocess.check_output([gepard_python, __file__, "--as-gepard"], text=True)
    their_set_up, their_call, theirs = json.loads(printed)
    points = dict(zip(("xi", "q2", "t"), zip(*POINTS, strict=True), strict=True))
    start = time.process_time()
    evolver = gpdref.ComptonModelEvolver(points=points, threads=1, **GEPARD_CASE)
    set_up = time.process_time() - start
    parameters = evolver.parameters
    call = min(timeit.repeat(lambda: evolver(parameters), number=1, repeat=300))
    our_error = their_error = 0.0
    for (xi, q2, t), ours, their in zip(POINTS, evolver(), theirs, strict=True):
        table = gpdref.compton(xi=xi, q2=q2, t=t, digits=11, **GEPARD_CASE)
        truth = complex(table["real"][3], table["imaginary"][3])
        our_error = max(our_error, abs(ours / truth - 1))
        their_error = max(their_error, abs(complex(*their) / truth - 1))
    for name, their_figure, our_figure in (
        ("set-up, s", their_set_up, set_up),
        ("new parameters, s", their_call, call),
        ("largest relative error", their_error, our_error),
    ):
        ratio = their_figure / our_figure
        print(f"{name}: Gepard {their_figure:.2g} / ours {our_figure:.2g} = {ratio:.3g}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ours", default="build/gpdref", help="this build's command")
    parser.add_argument("--earlier", help="the command of the earlier release")
    parser.add_argument("--gepard-python", help="an interpreter that has Gepard")
    parser.add_argument("--large", action="store_true", help="also ask for 20 digits at x = xi")
    parser.add_argument("--as-gepard", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.as_gepard:
        print_gepard_figures()
    if arguments.gepard_python:
        measure_evolver(arguments.gepard_python)
    if arguments.earlier:
        measure_commands(arguments.ours, arguments.earlier)
    if arguments.large:
        measure_twenty_digits(arguments.ours)


if __name__ == "__main__":
    main()
