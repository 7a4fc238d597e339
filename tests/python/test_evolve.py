import doctest
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import gpdref
from gpdref import _commands, _core, _evolver, _options


def test_decimals_match_the_independent_values_to_30_digits(records):
    rows = [row for row in records("evolve.csv") if row["solution"] != "exact" and row["gluon"]]
    for row in random.Random(1).sample(rows, 5):
        options = {key: value for key, value in row.items() if key not in ("quark", "gluon")}
        result = gpdref.evolve(**options, digits=32)
        for name in ("quark", "gluon"):
            assert abs(result.fractions(name) / Fraction(row[name]) - 1) < 1e-30
            assert Fraction(result.decimals(name)) == result.fractions(name)


def test_mpmath_takes_every_digit():
    value = gpdref.evolve(x="0.3", nmax=10, digits=60).decimals("quark")
    with mpmath.workdps(70):
        assert Decimal(mpmath.nstr(mpmath.mpmathify(value), 60)) == value


def test_numbers_are_exact():
    def at(x):
        return gpdref.evolve(x=x, nmax=10, digits=40).decimals("quark")

    tenths = ("0.1", 0.1, Fraction(1, 10), Decimal("1e-1"), np.float64(0.1), np.float32(0.1))
    assert {at(x) for x in tenths} == {at("1/10")}
    third, rounded = at([Fraction(1, 3), 1 / 3])
    assert third == at("1/3") != rounded
    with mpmath.workdps(60):
        precise = [mpmath.mpf(1) / 3, -mpmath.mpf(1) / 3]
    assert list(at(precise)) == list(at("1/3,-1/3"))


def test_columns_have_the_axes_of_the_arguments():
    xi, q2, x = [0.1, 0.4], np.array([2, 10, 50]), np.linspace(0.2, 0.9, 4).reshape(2, 2)
    result = gpdref.evolve(xi=xi, q2=q2, x=x, nmax=12)
    assert result.shape == result.gluon.shape == (2, 3, 2, 2)
    assert (result.x[1, 2] == x).all()
    assert (result.flattened().quark == result.quark.ravel()).all()
    single = gpdref.evolve(xi=xi[1], q2=q2[0], x=x[1, 0], nmax=12)
    assert isinstance(single.gluon, float)
    assert single.gluon == pytest.approx(result.gluon[1, 0, 1, 0], rel=1e-15)
    assert gpdref.evolve(q2="2,10", x="0:1:5", nmax=4).shape == (2, 5)
    assert gpdref.evolve(q2=[10], nmax=4).shape == (1, 21)
    assert gpdref.input(xi=xi, q2=q2, x=[0.5]).shape == (2, 1)
    assert np.isinf(gpdref.asymptotic(x=[0.1]).q2).all()


def test_the_errors_of_floats_cover_the_floats():
    result = gpdref.evolve(x=np.linspace(0, 1, 41), nmax=20, digits=40)
    for value, error, truth in zip(
        result.quark, result.quark_error, result.fractions("quark"), strict=True
    ):
        assert abs(Fraction(value) - truth) <= error <= 3e-16 * abs(value)


def test_a_table_is_that_of_the_command(shell, tmp_path):
    result = gpdref.evolve(xi="1/3", x=[0.2, 0.6], nmax=12, lambda_=0.2, no_non_diagonal=True)
    command = "gpdref evolve --xi 1/3 --x 0.2,0.6 --nmax 12 --lambda 0.2 --no-non-diagonal"
    for form in ("csv", "json"):
        result.write(tmp_path / f"a.{form}")
        assert (tmp_path / f"a.{form}").read_text() == shell(f"{command} --format {form}")
    assert pickle.loads(pickle.dumps(result)) == result
    assert gpdref.evolve(**result.case) == result


def test_tabulated_quantities():
    exact = gpdref.tabulate("gamma0", sector="ns-", j=[0, 2], exact=True)
    assert list(exact.fractions("qq")) == [0, Fraction(50, 9)]
    assert list(exact.qq) == [0, 50 / 9]
    with pytest.raises(gpdref.InputError, match="fractions"):
        exact.decimals("qq")
    assert "zeta3" in gpdref.tabulate("gamma1", j=[2], exact=True).qq[0]
    assert gpdref.tabulate("alphas", model="les-houches", q2=2).alphas[0] == 0.35


def test_studies_and_identities(tmp_path):
    plot = tmp_path / "a.svg"
    study = gpdref.study("cancellation", zeta=0.1, nmax=[20, 40], x=[0.3], plot=plot)
    assert np.diff(study.digits_lost) == pytest.approx(20 / 3, abs=1)
    assert "<svg" in plot.read_text()
    assert gpdref.verify(nmax=4, sector="ns-", digits=8)
    assert not gpdref.verify(nmax=4, sector="ns-", digits=8, misprinted_sign=True)


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"nmx": 3}, TypeError, "did you mean 'nmax'"),
        ({"mu2": 3}, TypeError, "did you mean 'q2'"),
        ({"x": [0.1j]}, TypeError, "x holds a complex"),
        ({"x": [[0.1], [0.2, 0.3]]}, TypeError, "x holds a list"),
        ({"x": []}, gpdref.InputError, "x is empty"),
        ({"x": np.ma.masked_less([0.1, 0.5], 0.2)}, gpdref.InputError, "masked"),
        ({"x": float("nan")}, gpdref.InputError, "not a number"),
        ({"nmax": 2.5}, gpdref.InputError, "whole number"),
        ({"q2": 0.01}, gpdref.InputError, "Landau pole"),
        ({"lambda_": 0.2, "alphas_q2": 3}, ValueError, "`lambda_` conflicts with `alphas_q2`"),
        ({"model": "a\udcff.toml"}, gpdref.InputError, "toml"),
        ({"model": "cteq4lq\0"}, gpdref.InputError, "null"),
        ({"threads": 0}, gpdref.InputError, "out of range"),
    ],
)
def test_bad_input_names_its_cause(options, error, cause):
    with pytest.raises(error, match=cause):
        gpdref.evolve(**options)


def test_a_missed_accuracy_keeps_the_result():
    with pytest.raises(gpdref.AccuracyError) as raised:
        gpdref.evolve(zeta=0.1, x=[0.3], nmax=50, bits=100, digits=25)
    result = pickle.loads(pickle.dumps(raised.value)).result
    truth = gpdref.evolve(zeta=0.1, x=[0.3], nmax=50)
    assert abs(result.quark - truth.quark) <= result.quark_error + truth.quark_error < 1e-3


@pytest.mark.parametrize(
    ("command", "typed", "arguments"),
    [
        ("evolve", _options.PlotOptions, set()),
        ("tabulate", _options.TabulateOptions, {"quantity"}),
        ("study", _options.StudyOptions, {"name"}),
        ("compare", _options.CompareOptions, {"file"}),
    ],
)
def test_the_types_list_every_option(command, typed, arguments):
    functions = {"densities", "profiles", "distributions", "smallest_x"}
    assert set(typed.__annotations__) == set(_core.keywords(command)) - arguments | functions


@pytest.mark.parametrize("module", [gpdref, _commands, _evolver])
def test_the_docstrings_are_right(module):
    failed, attempted = doctest.testmod(module)
    assert failed == 0 < attempted


def test_the_towers_see_at_small_xi(records):
    row = next(r for r in records("towers.csv") if r["x"] == r["xi"] == "0.001")
    case = {name: row[name] for name in ("model", "order", "q2", "xi", "x")}
    for route in ({}, {"method": "towers", "mmax": 36}):
        result = gpdref.evolve(**case, **route)
        assert abs(result.quark - float(row["quark"])) <= result.quark_error < 1e-11 * result.quark
    theirs = {"x": [case.pop("x")], "quark": [row["quark"]]}
    assert gpdref.testing.assert_matches(theirs, **case, strict=True)


def test_form_factors_have_an_axis_of_parts_and_come_back_from_golden_tables():
    stored = gpdref.golden.load("compton-goloskokov-kroll-partial")
    fresh = gpdref.compton(**stored.case)
    assert fresh.shape == (2, 2, 4)
    assert list(fresh.part[0, 0]) == ["tree", "quark", "gluon", "total"]
    assert (abs(fresh.flattened().real - stored.real) <= stored.real_error).all()
    assert gpdref.compare(fresh, reference="compton-goloskokov-kroll-partial", rtol=1e-12)
