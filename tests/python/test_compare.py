import shutil

import numpy as np
import pytest

import gpdref
from gpdref.testing import assert_matches

CASE = {"xi": 0.2, "q2": 10, "nmax": 20}


@pytest.fixture(scope="module")
def ours():
    return gpdref.evolve(x=np.linspace(0.3, 0.9, 7), **CASE)


def test_a_failure_has_the_report_of_the_command(shell, root):
    path = root / "tests/data/apfelxx_lo_default.dat"
    options = "--xi 1/3 --q2 10 --order lo --rtol 1e-9 --nmax 60"
    report = shell(f"gpdref compare '{path}' {options}", status=1)
    with pytest.raises(AssertionError) as raised:
        assert_matches(path, xi="1/3", q2=10, order="lo", rtol=1e-9, nmax=60)
    assert str(raised.value).startswith("FAILED")
    assert str(raised.value).endswith(report)


def test_every_form_of_a_table_is_read_alike(ours):
    columns = {name: ours[name] for name in ("x", "quark", "gluon")}
    rows = np.column_stack(list(columns.values()))
    structured = np.rec.fromarrays(list(columns.values()), names=list(columns))
    for theirs in (ours, columns, rows, rows.tolist(), structured):
        assert list(assert_matches(theirs, rtol=1e-14, **CASE).verdict) == ["pass"] * 7
    assert_matches(rows[:, ::-1], columns=["gluon", "_", "x"], **CASE)


def test_columns_are_broadcast():
    x, q2 = np.array([0.4, 0.6, 0.8]), np.array([4, 40])
    gluon = gpdref.evolve(xi=0.2, q2=q2, x=x, nmax=20).gluon
    assert assert_matches({"x": x, "q2": q2[:, None], "gluon": gluon}, xi=0.2, nmax=20).shape == (
        6,
    )


def test_a_wrong_table_is_false_and_diagnosed(ours):
    comparison = gpdref.compare({"x": ours.x, "quark": ours.quark, "gluon": 2 * ours.gluon}, **CASE)
    assert not comparison
    assert "a factor 2 in gluon" in comparison.report
    quark = np.where(np.arange(7) == 2, np.nan, ours.quark)
    comparison = gpdref.compare({"x": ours.x, "quark": quark}, **CASE)
    assert list(comparison.line[comparison.verdict == "fail"]) == [3]


@pytest.mark.parametrize(
    ("theirs", "cause"),
    [
        ({"x": [0.3, 0.4], "quark": [1, 2, 3]}, r"x \(2,\), quark \(3,\)"),
        ({"x": [0.3], "qark": [1]}, "no column 'qark'"),
        ({"x": ["# 0.3", "0.4"], "quark": [1, 2]}, "row 1"),
        ({"x": [], "quark": []}, "empty"),
        ({}, "empty"),
        ([0.3, 1, 2], "no table"),
    ],
)
def test_an_unclear_table_is_refused(theirs, cause):
    with pytest.raises(gpdref.InputError, match=cause):
        assert_matches(theirs, **CASE)


def test_a_golden_table_loads_and_serves_as_the_reference():
    name = "benchmark-les-houches-singlet-nlo-exact"
    assert name in gpdref.golden.names()
    table = gpdref.golden.load(name)
    assert table.case["errors"] == "estimated"
    row = ",".join(table.text(column)[20] for column in table)
    assert row in (gpdref.golden.DIRECTORY / f"benchmark/{name}.csv").read_text().splitlines()
    far = abs(table.x - table.xi) > 0.15
    theirs = {column: table[column][far] for column in ("xi", "q2", "x", "gluon")}
    assert_matches(theirs, reference=name, rtol=1e-9)
    assert not gpdref.compare({**theirs, "gluon": 2 * theirs["gluon"]}, reference=name)
    with pytest.raises(gpdref.InputError, match="neither a file nor a table"):
        gpdref.golden.load("benchmark")


def test_own_golden_tables_show_an_edit(tmp_path):
    (tmp_path / "a.toml").write_text('version = 1\n[[case]]\nname = "a"\nnmax = 8\nx = "0.3,0.6"')
    assert list(gpdref.golden.generate(tmp_path).verdict) == ["written"]
    assert gpdref.golden.check(tmp_path)
    shutil.copy(tmp_path / "a.csv", tmp_path / "whole.csv")
    (tmp_path / "a.csv").write_text((tmp_path / "a.csv").read_text().replace(",0.6,", ",0.7,"))
    assert "edited" in gpdref.golden.check(tmp_path).message
    with pytest.raises(gpdref.InputError, match="edited"):
        gpdref.golden.load("a", tmp_path)
    assert list(gpdref.golden.load(tmp_path / "whole.csv").x) == [0.3, 0.6]


def test_what_is_not_tested_is_said():
    case = {"xi": 0.2, "q2": 10, "nmax": 140, "sum": "limit", "rtol": 1e-4}
    theirs = {
        "x": [0.2, 0.7],
        "quark": gpdref.evolve(xi=0.2, x=[0.2, 0.7], nmax=140, sum="limit").quark,
    }
    with pytest.warns(UserWarning, match="1 are inconclusive"):
        assert "has no gluon" in assert_matches(theirs, no_strict=True, **case).report
    with pytest.raises(AssertionError, match="INCONCLUSIVE"):
        assert_matches(theirs, **case)
