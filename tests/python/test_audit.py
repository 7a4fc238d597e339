import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from planted_code import COARSE, CRUDE, FINE, Fault, PlantedCode, seeded_fault

import gpdref

QUICK = {"polarisation": "unpolarised", "xi": 0.3}


def places(audit):
    return {(finding["order"], finding["channel"]) for finding in audit.findings}


def test_a_fault_gets_its_order_channel_and_colour_factor():
    audit = gpdref.audit(PlantedCode(COARSE, Fault("piece", 0.2, 2, "gq", "CF^2")), **QUICK)
    assert not audit
    assert [(f["order"], f["channel"], f["colour"]) for f in audit.findings] == [
        ("NLO", "gq", "CF^2")
    ]
    assert "CF^2 is about 1.2" in audit.report
    assert "an earlier finding would hide it: unpolarised NLO (rung 4, rung 5)" in audit.report


def test_a_sound_code_gets_digits_and_a_tolerance_makes_them_a_verdict():
    audit = gpdref.audit(PlantedCode(CRUDE), **QUICK, order="lo")
    assert audit, audit.report
    assert set(audit["rung"]) == {1, 2, 3, 4, 5}
    strict = gpdref.audit(PlantedCode(COARSE), **QUICK, order="lo", rungs=3, tolerance=1e-7)
    assert "past the tolerance" in strict.findings[0]["remark"]


def test_a_coupling_and_masses_of_its_own_are_found_and_are_no_fault():
    code = PlantedCode(COARSE, alphas=0.25, alphas_q2=4, two_loop_running=True)
    audit = gpdref.audit(code, **QUICK, order="lo", thresholds=[2, 18])
    assert audit, audit.report
    assert "alpha_s = 0.25" in audit.report or "alpha_s = 0.2499" in audit.report
    assert "runs at two loops" in audit.report
    assert {"4", "5"} <= set(audit.text("nf")[audit["rung"] == 3])


def test_a_convention_is_named_and_then_adopted():
    def with_x_times_gluon(columns, options):
        answer = PlantedCode(COARSE)(columns, options)
        return answer | {"gluon": answer["x"] * answer["gluon"]}

    case = {**QUICK, "order": "lo", "sector": "singlet", "rungs": 3}
    (finding,) = gpdref.audit(with_x_times_gluon, **case).findings
    assert "x times ours" in finding["remark"]
    assert gpdref.audit(with_x_times_gluon, **case, gluon_factor="x")


@pytest.mark.parametrize("nf", [None, 5])
def test_a_code_that_starts_from_moments_may_answer_with_form_factors(nf):
    def moment_code(_, options):
        if "waves" not in Path(options["model"]).read_text():
            raise NotImplementedError
        case = options | {"x": None, "xi": [0.05, 0.3], "arithmetic": "fast"}
        table = gpdref.compton(**case | ({"nf": nf} if nf else {}))
        return {name: table[name][:, -1] for name in ("xi", "real", "imaginary")}

    audit = gpdref.audit(moment_code, **QUICK, order="lo", sector="singlet", rungs=[3, 5])
    assert "starts from moments" in audit.report
    assert places(audit) == ({("LO", "beta0"), ("LO", "qg")} if nf else set()), audit.report


def test_an_exception_is_a_finding_and_the_audit_goes_on():
    def without_nlo(columns, options):
        if options["order"] == "nlo":
            raise ZeroDivisionError("no kernel")
        return PlantedCode(COARSE)(columns, options)

    audit = gpdref.audit(without_nlo, **QUICK, sector="ns-", rungs=3)
    assert [f["order"] for f in audit.findings] == ["NLO"]
    assert "no kernel" in audit.findings[0]["remark"]
    assert "pass" in audit.text("verdict")
    with pytest.raises(gpdref.InputError, match="none of the cases"):
        gpdref.audit(lambda *_: None, **QUICK)


def run_audit(program, *options):
    case = ["--polarisation", "unpolarised", "--sector", "ns-", "--order", "lo", *options]
    command = [
        "gpdref",
        "audit",
        *case,
        "--",
        sys.executable,
        "-c",
        program,
        "[a, b]",
        "$HOME;",
        "--x",
    ]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("import sys; sys.exit(str(sys.argv[1:]))", "['[a, b]', '$HOME;', '--x']"),
        ("import os; os.abort()", "crashed with signal 6"),
        ("import time; time.sleep(1000)", "time limit of 1 s"),
        ("while True: print('1' * 999)", "wrote more than 16 MiB"),
        ("print('hello <&>')", "cannot be read"),
        ("print('x quark'); print('0.5 nan')", "not a finite number"),
    ],
)
def test_a_command_that_fails_is_a_finding(program, words, tmp_path):
    limit = "1" if "sleep" in program else "100"
    done = run_audit(program, "--timeout", limit, "--format", "json", "--junit", tmp_path / "a.xml")
    assert done.returncode == 1
    finding = json.loads(done.stdout)["rows"][0]
    assert finding["verdict"] == "finding"
    assert words in finding["remark"]
    assert words in ElementTree.parse(tmp_path / "a.xml").find(".//failure").get("message")


def test_the_command_of_a_finding_repeats_it(tmp_path):
    copy = "import sys; print(''.join(line for line in sys.stdin if line[0] != '#'))"
    done = run_audit(copy, "--plot", tmp_path / "audit.svg")
    findings = done.stdout.partition("Findings:")[2]
    assert "LO qq: the kernel is off by 1 of its peak" in findings
    repeat = findings.partition("To repeat: ")[2].splitlines()[0]
    again = subprocess.run(repeat, shell=True, capture_output=True, text=True)
    assert again.returncode == 1
    assert findings.splitlines()[1] in again.stdout
    assert "short steps" in (tmp_path / "audit.svg").read_text()


def test_ctrl_c_ends_the_command_too(tmp_path):
    record = tmp_path / "pid"
    tell = f"print(os.getpid(), file=open({str(record)!r}, 'w'), flush=True)"
    program = f"import os, time; {tell}; time.sleep(1000)"
    audit = subprocess.Popen(
        ["gpdref", "audit", "--", sys.executable, "-c", program],
        env=os.environ | {"TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (record.exists() and record.read_text().endswith("\n")):
        assert audit.poll() is None
        time.sleep(0.02)
    audit.send_signal(signal.SIGINT)
    assert audit.wait() == -signal.SIGINT
    with pytest.raises(ProcessLookupError):
        os.kill(int(record.read_text()), 0)
    assert list(tmp_path.iterdir()) == [record]


def test_a_command_that_cannot_start_is_bad_input():
    for words in (["--", "./no such code"], []):
        done = subprocess.run(["gpdref", "audit", *words], capture_output=True, text=True)
        assert (done.returncode, done.stdout) == (2, "")


def test_an_output_never_replaces_the_audited_code(tmp_path):
    code = tmp_path / "code.py"
    code.write_text("print()")
    for option in ("--output", "--junit"):
        line = ["gpdref", "audit", option, code, "--", sys.executable, code]
        done = subprocess.run(line, capture_output=True, text=True)
        assert (done.returncode, code.read_text()) == (2, "print()")
        assert "would replace" in done.stderr


@pytest.mark.long
def test_the_adapter_in_fortran_passes(root, tmp_path):
    if not shutil.which("gfortran"):
        pytest.skip("it needs gfortran")
    source = root / "examples/audit/adapter.f90"
    subprocess.run(["gfortran", "-O2", source, "-o", tmp_path / "adapter"], check=True)
    done = subprocess.run(
        ["gpdref", "audit", "--xi", "0", "--", tmp_path / "adapter"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout
    assert "3 short steps, LO, unpolarised" in done.stdout


@pytest.mark.long
def test_the_solution_of_a_code_is_told():
    def with_truncated_solution(_, options):
        case = options | {"x": np.linspace(0.05, 0.95, 10), "solution": "truncated"}
        table = gpdref.evolve(**case, arithmetic="fast")
        return {"x": table.x, "quark": table.quark}

    audit = gpdref.audit(with_truncated_solution, **QUICK, sector="ns-", rungs=4)
    assert audit, audit.report
    assert "the code uses truncated." in audit.report


@pytest.mark.slow
@pytest.mark.parametrize("grid", [CRUDE, (24, 47), COARSE, FINE], ids=str)
def test_the_sound_code_gets_no_finding(grid):
    audit = gpdref.audit(PlantedCode(grid))
    assert not audit.findings, audit.report
    # The crudest does not resolve the kernels of two loops.
    assert bool(audit) == (grid != CRUDE), audit.report


@pytest.mark.slow
def test_seeded_faults_get_the_right_order_and_channel():
    found = 0
    for seed in range(40):
        fault = seeded_fault(seed)
        kind = ("unpolarised", "helicity")[seed // 10 % 2]
        audit = gpdref.audit(PlantedCode(FINE, fault), polarisation=kind, xi=0.3, rungs=4)
        assert places(audit) <= {fault.place}, (fault, audit.report)
        found += places(audit) == {fault.place}
    assert found >= 38
