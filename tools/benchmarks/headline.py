#!/usr/bin/env python3
"""Measures the figures of the README and of docs/performance.md.

Run it with this build's Python module on the PYTHONPATH. A time is the CPU time of one thread.
"""

import argparse
import csv
import json
import os
import resource
import shlex
import subprocess
import sys
import tempfile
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
    "table, LO, fast": f"{TABLE} --order lo --arithmetic fast",
    "table, LO, the same terms": f"{TABLE} --order lo --mmax 25 --digits 8",
    "table, NLO, fast": f"{TABLE} --solution exact --arithmetic fast",
    **{f"x = xi = {xi}": f"evolve {EXACT} --xi {xi} --x {xi}" for xi in (0.001, 0.1, 0.5)},
    "form factor": f"compton {EXACT} --xi 0.1",
    "series": "evolve --zeta 0.1 --q2 10 --nmax 200 --x 0:1:200 --digits 30",
    "long series": "evolve --zeta 0.1 --q2 10 --nmax 1000 --x 0:1:200 --arithmetic mpfr",
}
# One problem for all codes. The masses and the coupling are those that tiktaalik has fixed.
SHARED_CASE: dict[str, Any] = {
    **{"model": "les-houches", "polarisation": "unpolarised", "sector": "singlet", "xi": "0.3"},
    **{"q02": "4", "q2": "100", "thresholds": "1.6641,17.4724", "solution": "exact"},
    **{"alphas": "0.296556914899", "alphas_q2": "4"},
}
SHARED_X = [round(0.01 + 0.02 * k, 2) for k in range(50) if abs(0.02 * k - 0.29) > 0.05]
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


def timed_output(line: list[str], request: str = "") -> tuple[float, str]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    with tempfile.TemporaryDirectory() as scratch:
        environment = os.environ | {"GPDREF_SCRATCH": scratch, "OMP_NUM_THREADS": "1"}
        text = subprocess.check_output(line, input=request, text=True, env=environment)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before, text


def run(program: str, command: str) -> Run:
    seconds, text = timed_output([program, *command.split(), "--format", "json", "--threads", "1"])
    rows = json.loads(text, parse_float=Decimal, parse_int=Decimal)["rows"]
    names = ("quark", "gluon", "real", "imaginary")
    values = [row[name] for row in rows for name in names if name in row]
    return Run(seconds, [len(value.as_tuple().digits) if value else 0 for value in values])


def measure_commands(ours: str) -> None:
    for name, command in COMMANDS.items():
        seconds, digits = run(ours, command)
        print(f"{name}: {seconds:.2g} s, at least {min(filter(None, digits))} digits")


def measure_code(name: str, order: str, line: list[str], *, is_ours: bool = False) -> None:
    """Its time for the shared case, and its largest error over the peak, away from x = xi."""
    import gpdref

    case = SHARED_CASE | {"order": order}
    options = {key.replace("_", "-"): value for key, value in case.items()}
    given = gpdref.input(**case, x="0.001:1:1000", arithmetic="mpfr")
    request = "".join(f"# {key}: {value}\n" for key, value in options.items()) + "x,quark,gluon\n"
    request += "".join(
        ",".join(row) + "\n" for row in zip(*map(given.text, ("x", "quark", "gluon")), strict=True)
    )
    if is_ours:
        line += [f"--{key}={value}" for key, value in options.items()]
        line += ["--format=csv", "--threads=1", "--x=" + ",".join(map(str, SHARED_X))]
    seconds, text = timed_output(line, request)
    rows = csv.DictReader(row for row in text.splitlines() if not row.startswith("#"))
    theirs = {round(float(row["x"]), 9): row for row in rows}
    own_points = [x for x in theirs if 0 < x < 1 and abs(x - float(case["xi"])) > 0.05]
    points = SHARED_X if set(SHARED_X) <= set(theirs) else own_points
    exact_points = [theirs[x]["x"] for x in points]
    truth = gpdref.evolve(**case, x=",".join(exact_points), digits=24, arithmetic="mpfr")
    error = max(
        abs(Decimal(theirs[x][parton]) - value) / abs(truth.decimals(parton)).max()
        for parton in ("quark", "gluon")
        for x, value in zip(points, truth.decimals(parton), strict=True)
    )
    print(f"{name} at {order}: {seconds:.2g} s, error {error:.0e} of the peak")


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
    parser.add_argument("--gepard-python", help="an interpreter that has Gepard")
    parser.add_argument("--apfel", help="the command of its adapter from examples/audit")
    parser.add_argument("--tiktaalik", help="the same for tiktaalik")
    parser.add_argument("--as-gepard", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.as_gepard:
        print_gepard_figures()
        return
    measure_commands(arguments.ours)
    for order in ("lo", "nlo"):
        for arithmetic in ("certified", "fast"):
            line = [arguments.ours, "evolve", "--arithmetic", arithmetic]
            measure_code(f"gpdref, {arithmetic},", order, line, is_ours=True)
    for name, order in (("apfel", "lo"), ("tiktaalik", "nlo")):
        if getattr(arguments, name):
            measure_code(name, order, shlex.split(getattr(arguments, name)))
    if arguments.gepard_python:
        measure_evolver(arguments.gepard_python)


if __name__ == "__main__":
    main()
