import math

import numpy as np
import pytest

import gpdref

CASE = {"xi": 0.3, "q2": 50, "x": [0.1, 0.5, 0.8], "nmax": 40}
MODEL = """version = 1
q02 = 2
nf = 4
gluon_normalisation = "symmetric"
coupling = { form = "exact", alphas = 0.35, alphas_q2 = 2 }
components.u_v = { profile = 1.5, terms = [{ A = 2, p = 0.5, q = 3 }] }
components.gluon = { profile = 2, terms = [{ A = 3, p = -0.1, q = 5 }] }
"""


def assert_covered(result, truth, most_error):
    for name in ("quark", "gluon"):
        error = result[f"{name}_error"]
        assert (
            abs(np.nan_to_num(result[name]) - truth[name]) <= error + truth[f"{name}_error"]
        ).all()
        assert error.max() < most_error


def test_densities_replace_the_model(tmp_path):
    (tmp_path / "m.toml").write_text(MODEL)
    densities = {
        "u_v": lambda x: 2 * math.sqrt(x) * (1 - x) ** 3,
        "gluon": lambda x: np.float64(3 * x**-0.1 * (1 - x) ** 5),
    }
    result = gpdref.evolve(
        model="les-houches", densities=densities, profiles={"u_v": 1.5}, smallest_x="1e-15", **CASE
    )
    assert_covered(result, gpdref.evolve(model=tmp_path / "m.toml", **CASE), 1e-10)
    assert result.case["densities"] == "gluon,u_v"
    assert any("estimates" in note for note in result.notes)


def test_a_distribution_in_the_lowest_partial_wave_does_not_evolve():
    x = np.array([0.1, 0.5, 0.8])
    wave = {"quark": lambda t, xi: 1 - (t / xi) ** 2}
    result = gpdref.evolve(distributions=wave, sector="ns-", order="lo", xi=1, x=x, nmax=20)
    assert result.quark == pytest.approx(1 - x**2, abs=1e-11)


def test_a_table_may_be_arrays():
    start = gpdref.input(model="les-houches", xi=0.3, x="0:1:41", arithmetic="mpfr", digits=9)
    truth = gpdref.evolve(model="les-houches", **CASE)
    rows = np.column_stack([start.x, start.quark, start.gluon])
    for table in (start, {"gluon": start.gluon, "x": start.x, "quark": start.quark}, rows):
        assert_covered(gpdref.evolve(model="les-houches", input_table=table, **CASE), truth, 0.3)


def test_an_exception_in_a_function_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        gpdref.evolve(densities={"gluon": lambda x: x / 0}, **CASE)


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"densities": {"gluon": lambda x: None}}, TypeError, "gluon must return"),
        ({"densities": {"gluon": lambda x: math.nan}}, gpdref.InputError, "nan"),
        ({"densities": {"glue": abs}}, gpdref.InputError, "unknown component"),
        ({"densities": abs}, TypeError, "must be a dict"),
        ({"densities": {21: abs}}, TypeError, "keys are names"),
        ({"densities": {"u": [1, 2]}}, TypeError, "must hold functions"),
        ({"densities": {}}, gpdref.InputError, "empty"),
        ({"densities": {"u": abs}, "distributions": {"u": max}}, gpdref.InputError, "two inputs"),
        ({"densities": {"u": abs}, "profiles": {"d": 2}}, gpdref.InputError, "has 'd'"),
        ({"distributions": {"quarks": max}}, gpdref.InputError, "are not clear"),
        ({"smallest_x": 1e-6}, gpdref.InputError, "applies to `densities`"),
    ],
)
def test_bad_functions_are_refused(options, error, cause):
    with pytest.raises(error, match=cause):
        gpdref.evolve(**options, **CASE)


@pytest.mark.filterwarnings("ignore::gpdref.AccuracyWarning")
@pytest.mark.parametrize("seed", range(4))
def test_a_kink_a_step_or_a_bump_is_inside_the_error(seed):
    place, size, width = np.random.default_rng(seed).uniform([0.3, -3, -2.5], [0.8, 0, -1])
    shapes = [abs, np.sign, lambda d: np.exp(-((d / 10**width) ** 2))]
    x = np.linspace(0.02, 0.98, 60)
    for shape in shapes:

        def quark(x, _, shape=shape):
            return (1 - x * x) ** 2 * (1 + 10**size * shape(x - place))

        case = dict(model="les-houches", sector="ns-", order="lo", xi=0.2, q2=2, x=x)
        result = gpdref.evolve(distributions={"quark": quark}, **case, arithmetic="fast")
        assert np.all(abs(np.nan_to_num(result.quark) - quark(x, 0.2)) <= result.quark_error)


def test_a_small_bump_in_a_table_is_inside_the_error():
    x = np.linspace(0, 1, 4001)
    table = {"x": x, "quark": (1 - x * x) * (1 + 0.01 * np.exp(-(((x - 0.6) / 0.005) ** 2)))}
    case = dict(model="les-houches", sector="ns-", order="lo", xi=1, q2=10, x=0.615)
    result = gpdref.evolve(input_table=table, **case)
    assert abs(result.quark - 0.62198014) <= result.quark_error < 0.05
