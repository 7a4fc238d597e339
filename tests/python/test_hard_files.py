"""A file is read as it says, or refused; and a value is right, or unknown."""

import csv
import math
import subprocess

import pytest

LH = "--model les-houches --order lo"


@pytest.fixture
def run(root):
    def in_folder(line):
        return subprocess.run(
            ["gpdref", *line.split()], cwd=root / "tests/data/hard", capture_output=True, text=True
        )

    return in_folder


def last_row(done):
    assert done.returncode == 0, done.stderr
    return list(csv.DictReader(line for line in done.stdout.splitlines() if line[0] != "#"))[-1]


HIGH_POWER = "evolve --model p23q4.toml --sector ns- --order lo --xi 0.9 --x 0.99 --q2 2"
HIGHER_POWER = "compton --model p92.toml --sector ns+ --order lo --xi 0.95 --q2 2"


@pytest.mark.parametrize(
    ("line", "column", "right", "most_error"),
    [
        (
            "evolve --model smooth --order lo --input-table singlet_named_HS.dat --xi 0.25 --q2 20"
            " --x 0.5 --input-columns x,quark,gluon",
            "quark",
            0.212455799,
            1e-6,
        ),
        (
            "evolve --input-table own_coupling.csv --q2 100 --x 0.6 --order lo",
            "quark",
            0.286507,
            1e-3,
        ),
        (
            "evolve --model valence_and_pole.toml --sector ns+ --ns-input u-d --order lo --xi 0.2"
            " --q2 4 --x 0.5",
            "quark",
            0.747869,
            1e-12,
        ),
        (f"{HIGH_POWER} --arithmetic fast", "quark", 2.053973e-6, 1e-12),
    ],
)
def test_a_value_is_right(run, line, column, right, most_error):
    row = last_row(run(f"{line} --format csv"))
    error = float(row[f"{column}_error"])
    assert abs(float(row[column]) - right) <= error + 2e-6 * right
    assert error < most_error


@pytest.mark.parametrize(
    ("line", "column", "right"),
    [(f"{HIGH_POWER} --method towers", "quark", 2.053973e-6), (HIGHER_POWER, "imaginary", 0.04122)],
)
def test_towers_that_end_before_their_peak_give_no_number(run, line, column, right):
    row = last_row(run(f"{line} --arithmetic fast --format csv"))
    assert math.isnan(float(row[column]))
    assert float(row[f"{column}_error"]) > right


@pytest.mark.slow
def test_towers_that_go_past_their_peak_give_the_form_factor(run):
    row = last_row(run(f"{HIGHER_POWER} --mmax 260 --digits 4 --format csv"))
    assert abs(float(row["imaginary"]) - 0.04122149) <= float(row["imaginary_error"]) < 1e-5


def test_a_set_gives_the_coupling_that_lhapdf_gives(run):
    for order in ("lo", "nlo"):
        line = f"tabulate alphas --lhapdf lo/lo_0000.dat --q2 1.69 --order {order} --format csv"
        assert float(last_row(run(line))["alphas"]) == pytest.approx(0.42223, abs=2e-5)
    done = run("tabulate alphas --lhapdf no_numflavors/no_numflavors_0000.dat --q2 400,250000")
    assert done.returncode == 0
    assert "own coupling" not in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (
            "evolve --model smooth --input-table singlet_named_HS.dat --xi 0.25",
            "the quark singlet or the strange quark",
        ),
        (f"evolve {LH} --input-table unread_setting.csv", "cannot be read; give --q02"),
        ("evolve --input-table own_coupling.csv --alphas 0.2", "conflicts with --alphas"),
        (f"compare two_blocks.dat {LH} --xi 0.3 --q2 100", "xi = 0.1 conflicts with --xi"),
        (f"compare units_row.csv {LH}", "convert Q to GeV"),
        ("compare records.txt --model goloskokov-kroll --order lo", "records"),
        ("evolve --model goloskokov-kroll --t=-1:0:1001 --x 0:1:1001 --nmax 2", "past the limit"),
        ("tabulate mellin-coefficients --j 1:3999:2000 --q2 5:100:1000", "limit of 1000000 rows"),
    ],
)
def test_a_refusal_names_its_cause(run, line, words):
    done = run(line)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr


@pytest.mark.parametrize(
    ("line", "summary"),
    [
        ("undecided.dat --profile none --xi 0.3 --q2 10", "INCONCLUSIVE: 1 points pass, 0 fail, 2"),
        ("undecided.dat --profile none --xi 0.3 --q2 10 --no-strict", "PASSED: 1 points pass"),
        (
            "wrong_valence.dat --xi 0.2 --q2 10",
            "The failures are in: u- at x < xi; u- at x > xi.\n",
        ),
        ("valence_and_gluon.dat --xi 0.2 --q2 10", "PASSED: 4 points pass"),
        ("negative_xi.dat --q2 10", "PASSED: 6 points pass"),
        ("two_blocks.dat", "line 8 xi=0.1 q2=10 x=0.7: quark"),
    ],
)
def test_a_comparison_has_its_verdict(run, line, summary):
    done = run(f"compare {line} {LH} --arithmetic fast")
    assert summary in done.stdout
    assert done.returncode == (0 if summary.startswith("PASSED") else 1)


def test_a_stated_scale_is_used_or_refused_in_any_form(run, root, tmp_path):
    text = (root / "tests/data/hard/unread_setting.csv").read_text()
    line = f"evolve {LH} --input-table {tmp_path / 't.csv'} --q2 200 --x 0.6 --nmax 4 --format csv"
    for stated, scale in {
        "1.69": "1.69",
        "10^2": None,
        "2e6 MeV^2": "2",
        "2000 MeV": None,
    }.items():
        (tmp_path / "t.csv").write_text(text.replace("1,69", stated))
        done = run(line)
        assert f"# q02: {scale}\n" in done.stdout if scale else "give --q02" in done.stderr, stated


@pytest.mark.parametrize(
    ("comment", "outcome"),
    [
        ("\u00b5 = 2 GeV", "# q02: 4\n"),
        ("Q2_init = 4", "# q02: 4\n"),
        ("input scale of 2 GeV", "# q02: 4\n"),
        ('{"xi": 0.3, "Q2": 4}', "# q02: 4\n"),
        ("GPDs at 2 GeV", "give --q02 4"),
        ("Q = 1 500 MeV", "cannot be read"),
        ("Q2 = 2 -> 100", "cannot be read"),
        ("AlphaS_MZ: 0.118", "give --alphas"),
        ("Htilde", "give --polarisation helicity"),
        ("the charm threshold is at 1.5 GeV", "# q02: 2\n"),
    ],
)
def test_an_ordinary_statement_is_not_passed_over(comment, outcome, run, root, tmp_path):
    rows = (root / "tests/data/hard/unread_setting.csv").read_text().partition("\n")[2]
    (tmp_path / "t").write_text(f"# {comment}\n{rows}")
    done = run(f"evolve {LH} --input-table {tmp_path / 't'} --xi 0.3 --x 0.6 --nmax 4 --format csv")
    assert outcome in done.stdout + done.stderr


def test_a_point_that_is_not_decided_does_not_set_the_peak(run, tmp_path):
    (tmp_path / "t").write_text("x quark\n0.001 1e6\n0.6 99\n0.7 -99\n")
    case = "--order lo --arithmetic fast --nmax 60 --sum limit --xi 0.001 --q2 10"
    assert "2 fail" in run(f"compare {tmp_path / 't'} {case} --ptol 1e-3 --no-strict").stdout
