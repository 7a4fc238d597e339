"""Sound codes and tables pass. Spoiled in any gross way, they do not."""

import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from planted_code import COARSE, PlantedCode

import gpdref

AUDITED = {"polarisation": "unpolarised", "xi": 0.3, "order": "lo", "sector": "singlet"}
COUPLING = {"alphas": 0.3, "alphas_q2": 4}
SOUND = PlantedCode(COARSE)


def at_middle(values, new):
    return np.where(np.arange(len(values)) == len(values) // 2, new, values)


# Each takes x, the right values, and the input at those x.
SPOILED_VALUES = {
    "zero": lambda x, right, start: 0 * right,
    "one": lambda x, right, start: 0 * right + 1,
    "x": lambda x, right, start: x,
    "negated": lambda x, right, start: -right,
    "doubled": lambda x, right, start: 2 * right,
    "vast": lambda x, right, start: -1000 * right,
    "times x": lambda x, right, start: x * right,
    "squared": lambda x, right, start: right**2,
    "raised": lambda x, right, start: right + abs(right).max(),
    "reversed": lambda x, right, start: right[::-1],
    "shifted": lambda x, right, start: np.roll(right, 2),
    "noise": lambda x, right, start: right * np.random.default_rng(1).uniform(0, 2, len(x)),
    "not evolved": lambda x, right, start: start,
    "evolved twice": lambda x, right, start: 2 * right - start,
    "evolved backwards": lambda x, right, start: 2 * start - right,
    "only the change": lambda x, right, start: right - start,
    "zero below xi": lambda x, right, start: right * (x > 0.3),
    "negated above xi": lambda x, right, start: right * np.sign(0.3 - x),
    "not evolved below xi": lambda x, right, start: np.where(x < 0.3, start, right),
    "one vast value": lambda x, right, start: at_middle(right, 1e6),
    "one NaN": lambda x, right, start: at_middle(right, np.nan),
    "one infinity": lambda x, right, start: at_middle(right, np.inf),
    "one digit": lambda x, right, start: np.array([float(f"{value:.0e}") for value in right]),
}
# Each gives what the code takes in place of some options.
SPOILED_OPTIONS = {
    "Q for Q²": lambda o: {name: o[name] ** 0.5 for name in ("q02", "q2", "alphas_q2")},
    "scales swapped": lambda o: {"q02": o["q2"], "q2": o["q02"]},
    "half the coupling": lambda o: {"alphas": o["alphas"] / 2},
    "a coupling of its own": lambda o: {"alphas": 0.2},
    "no running": lambda o: {"alphas_q2": o["q02"]},
    "another skewness": lambda o: {"xi": 0.6},
    "no flavours": lambda o: {"nf": 0, "thresholds": []},
    "always four flavours": lambda o: {"nf": 4, "thresholds": []},
    "a fixed final scale": lambda o: {"q2": 10},
    "a fixed input scale": lambda o: {"q02": 1},
    "only upwards": lambda o: {"q2": max(o["q2"], o["q02"])},
}


def spoiled_code(spoil, column, is_spoiled=lambda options: True):
    def code(columns, options):
        answer = SOUND(columns, options)
        if not is_spoiled(options):
            return answer
        start = SOUND(columns, options | {"q2": options["q02"]})
        return answer | {column: spoil(answer["x"], answer[column], start[column])}

    return code


def test_the_sound_code_passes():
    audit = gpdref.audit(SOUND, **AUDITED, **COUPLING)
    assert audit, audit.report


@pytest.mark.long
@pytest.mark.parametrize("name", SPOILED_VALUES)
def test_no_code_with_spoiled_values_passes(name):
    column = ("quark", "gluon")[list(SPOILED_VALUES).index(name) % 2]
    audit = gpdref.audit(spoiled_code(SPOILED_VALUES[name], column), **AUDITED)
    assert not audit, audit.report


@pytest.mark.long
# An error of a few per cent is what a coarse grid has there too.
@pytest.mark.parametrize("name", [name for name in SPOILED_VALUES if name != "one digit"])
def test_nor_does_one_that_spoils_only_the_realistic_input(name):
    code = spoiled_code(SPOILED_VALUES[name], "gluon", lambda o: o["model"] == "les-houches")
    audit = gpdref.audit(code, **AUDITED, rungs=5)
    assert not audit, audit.report


@pytest.mark.long
@pytest.mark.parametrize("name", SPOILED_OPTIONS)
def test_no_code_that_misreads_its_options_passes(name):
    def code(columns, options):
        return SOUND(columns, options | SPOILED_OPTIONS[name](options))

    audit = gpdref.audit(code, **AUDITED, **COUPLING)
    assert not audit, audit.report


def test_a_code_that_declines_every_evolution_is_inconclusive(tmp_path):
    def idle(columns, options):
        return SOUND(columns, options) if options["q2"] == options["q02"] else None

    audit = gpdref.audit(idle, **AUDITED, junit=tmp_path / "a.xml")
    assert not audit
    assert not audit.findings
    assert "INCONCLUSIVE" in audit.report
    assert ElementTree.parse(tmp_path / "a.xml").find(".//failure") is not None


def test_the_digits_of_x_are_no_evidence():
    program = """grep -v '^#' | awk -F, 'NR == 1 { print "quark x"; next }
                 $1 > 0 && $1 < 1 { printf "%.15e %g\\n", $2, $1 }'"""
    case = "--polarisation unpolarised --sector ns- --order lo --xi 0.3".split()
    done = subprocess.run(
        ["gpdref", "audit", *case, "--", "sh", "-c", program], capture_output=True, text=True
    )
    assert done.returncode == 1
    assert "LO qq: the kernel is off" in done.stdout


DOUBLED = ("kernel(j) = 4*(", "kernel(j) = 8*(")
STEP = "    do k = 1, steps"


@pytest.mark.long
@pytest.mark.parametrize(
    ("changes", "options", "verdict"),
    [
        ([], "--alphas 1/3", "PASSED"),
        ([], "--q02 10/3", "PASSED"),
        ([DOUBLED, ("read (text, *) alphas\n", "alphas = 0.3d0\n")], "--alphas 0.3", "FAILED"),
        ([(STEP, "    step = alphas/2/acos(-1d0)*log(q2/q02)/steps\n" + STEP)], "", "FAILED"),
        ([("11 - 2*nf", "11 + 2*nf")], "", "FAILED"),
        ([DOUBLED], "--rungs 4,5", "FAILED"),
        (
            [
                ("      case ('nf')", "      case ('model'); model = text\n      case ('nf')"),
                ("line, name,", "line, model, name,"),
                (
                    "  print '(a)'",
                    "  if (model == 'les-houches') quark = -1000*quark\n  print '(a)'",
                ),
            ],
            "",
            "FAILED",
        ),
    ],
)
def test_the_adapter_in_fortran_with_a_change(changes, options, verdict, root, shell, tmp_path):
    if not shutil.which("gfortran"):
        pytest.skip("it needs gfortran")
    source = (root / "examples/audit/adapter.f90").read_text()
    for old, new in changes:
        assert source.count(old) == 1
        source = source.replace(old, new)
    (tmp_path / "adapter.f90").write_text(source)
    line = f"gfortran -O2 adapter.f90 -o adapter; gpdref audit --xi 0 {options} -- ./adapter"
    assert verdict in shell(line, cwd=tmp_path, status=int(verdict != "PASSED"))


COMPARED = {"model": "les-houches", "order": "lo", "xi": 0.3, "arithmetic": "fast"}
X = np.array([0.05, 0.1, 0.2, 0.4, 0.5, 0.7, 0.8])


def flavours_at(q2):
    singlet = gpdref.evolve(**COMPARED, q2=q2, x=X)
    return {"Sigma": singlet.quark, "gluon": singlet.gluon} | {
        name: gpdref.evolve(**COMPARED, q2=q2, x=X, flavour=name).quark
        for name in ("u_v", "dbar", "s+")
    }


@pytest.fixture(scope="module")
def right_and_start():
    return flavours_at(10), flavours_at(2)


def is_passed(columns, path):
    np.savetxt(path, np.transpose([X, *columns.values()]), header=" ".join(["x", *columns]))
    return gpdref.compare(path, **COMPARED, q2=10, no_diagnosis=True).passed


def test_a_sound_table_passes_in_every_column(right_and_start, tmp_path):
    assert is_passed(right_and_start[0] | {"seconds": X + 7}, tmp_path / "t")


@pytest.mark.parametrize("name", SPOILED_VALUES)
def test_no_table_with_a_spoiled_column_passes(name, right_and_start, tmp_path):
    right, start = right_and_start
    for column in right:
        spoiled = SPOILED_VALUES[name](X, right[column], start[column])
        assert not is_passed(right | {column: spoiled}, tmp_path / "t"), column


@pytest.mark.parametrize(
    "name", ["T3", "sea", "u_sea", "gluon2", "Sigma_NLO", "ubar+dbar", "ub", "Hsea", "dg"]
)
def test_a_column_that_may_be_a_parton_is_not_passed_over(name, right_and_start, tmp_path):
    with pytest.raises(gpdref.InputError, match="may be a parton"):
        is_passed(right_and_start[0] | {name: X}, tmp_path / "t")
