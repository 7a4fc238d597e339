import pickle
from fractions import Fraction

import numpy as np
import pytest

import gpdref

CASE = {"zeta": 0.4, "q2": 30, "nmax": 31}
X = np.linspace(0.1, 0.9, 5)


def test_the_operator_and_the_summation_give_the_certified_values():
    operator = gpdref.operator(**CASE)
    start = gpdref.tabulate("polynomial-moments", **{**CASE, "q2": 0.49}, j=range(32))
    moments = np.concatenate([start[name][operator.degrees[name]] for name in ("quark", "gluon")])
    values = gpdref.summation(x=X, **CASE) @ operator.matrix @ moments
    truth = gpdref.evolve(x=X, **CASE)
    assert values == pytest.approx(np.concatenate([truth.quark, truth.gluon]), abs=1e-12)


def test_a_stored_operator_comes_back(root, tmp_path):
    path = tmp_path / "a.npy"
    matrix = gpdref.operator(output=path, **CASE).matrix
    assert (gpdref.load_operator(path).matrix == matrix).all()
    assert (np.load(path) == matrix).all()
    np.save(path, 2 * matrix)
    with pytest.raises(gpdref.InputError, match="damaged"):
        gpdref.load_operator(path)
    released = root / "tests/data/operator_version_1.npy"
    assert (gpdref.load_operator(released).matrix == np.load(released)).all()


def test_a_changed_term_is_the_changed_model(root, tmp_path):
    evolver = gpdref.Evolver(model="les-houches", sector="ns-", x=X, **CASE)
    terms = evolver.terms
    assert evolver.components == ["u_v"]
    terms[0, 2] = Fraction(7, 2)
    text = (root / "models/les-houches.toml").read_text()
    (tmp_path / "m.toml").write_text(text.replace("q = 3 ", "q = 3.5 "))
    truth = gpdref.evolve(model=tmp_path / "m.toml", sector="ns-", x=X, **CASE)
    assert evolver(terms).quark == pytest.approx(truth.quark, abs=1e-13)
    assert evolver(terms).gluon is None


def test_a_batch_gives_what_its_inputs_give():
    evolver = gpdref.Evolver(x=X, **CASE)
    batch = evolver.terms * np.random.default_rng(2).uniform(0.95, 1.05, (3, 100, 1, 3))
    quark, gluon = evolver(batch)
    assert quark.shape == (3, 100, 5)
    assert (gluon[2, 99] == evolver(batch[2, 99]).gluon).all()
    assert evolver(batch[:0]).quark.shape == (0, 100, 5)
    assert evolver().gluon == pytest.approx(gpdref.evolve(x=X, **CASE).gluon, abs=1e-13)
    with pytest.raises(gpdref.InputError, match="shape"):
        evolver(batch[..., :2])
    with pytest.raises(gpdref.InputError, match="diverge"):
        evolver(evolver.terms - 9)
    with pytest.raises(gpdref.InputError, match="works in double"):
        gpdref.Evolver(digits=30)


def test_without_a_degree_the_evolver_gives_the_limit():
    case = {"xi": 0.1, "q2": 10, "x": [0.5, 0.8], "sector": "ns+"}
    evolver = pickle.loads(pickle.dumps(gpdref.Evolver(**case)))
    assert evolver().quark == pytest.approx(gpdref.evolve(**case, digits=12).quark, rel=1e-9)
    with pytest.raises(gpdref.InputError, match=r"not finite at the index \[0, 0\]"):
        evolver(evolver.terms * np.nan)


def test_an_evolver_sees_the_crossing_at_small_xi_and_gives_errors():
    case = {"model": "les-houches", "xi": [1e-4, 0.1], "q2": [10, 100], "x": [1e-4, 0.3]}
    values, errors = gpdref.Evolver(order="lo", **case).with_errors()
    truth = gpdref.evolve(order="lo", digits=10, **case)
    assert values.gluon.shape == errors.quark.shape == (2, 2, 2)
    assert (abs(values.quark - truth.quark) <= errors.quark + truth.quark_error).all()
    assert (errors.quark < 1e-6 * values.quark).all()
    points = {"x": [1e-4, 0.3], "xi": [1e-4, 0.1], "q2": 100}
    scattered = pickle.loads(
        pickle.dumps(gpdref.Evolver(model="les-houches", order="lo", points=points))
    )
    assert scattered().gluon == pytest.approx(values.gluon[[0, 1], 1, [0, 1]], rel=1e-9)
    with pytest.raises(gpdref.InputError, match="needs the keys"):
        gpdref.Evolver(points={"x": 0.1, "xi": 0.1})


def test_a_compton_evolver_is_linear_in_the_coefficients():
    case = {"model": "les-houches", "xi": [0.01, 0.1], "q2": 10, "order": "lo"}
    evolver = gpdref.ComptonEvolver(**case)
    values, errors = evolver.with_errors([evolver.terms, evolver.terms * [2, 1, 1]])
    truth = gpdref.compton(digits=9, **case)
    assert values[1] == pytest.approx(2 * values[0], rel=1e-14)
    assert (abs(values[0].real - truth.real[:, 3]) <= errors[0].real + truth.real_error[:, 3]).all()
    assert values[0].imag == pytest.approx(truth.imaginary[:, 3], rel=1e-7)


@pytest.mark.long
@pytest.mark.filterwarnings("ignore::gpdref.AccuracyWarning")
@pytest.mark.parametrize(
    "family", ["benchmark", "small-xi", "forward", "helicity", "thresholds", "transversity"]
)
def test_the_towers_in_double_cover_the_golden_limits(family):
    names = [n for n in gpdref.golden.names() if n.startswith(family) and "partial" not in n]
    assert names
    for name in names:
        golden = gpdref.golden.load(name)
        case = {k: v for k, v in golden.case.items() if k not in ("digits", "work", "nmax")}
        fast = gpdref.evolve(**{**case, "arithmetic": "fast", "method": "towers"})
        for column in {"quark", "gluon"} & set(golden):
            allowed = fast[f"{column}_error"].ravel() + golden[f"{column}_error"].ravel()
            assert (
                abs(np.nan_to_num(fast[column]).ravel() - golden[column].ravel()) <= allowed
            ).all(), name


def test_the_terms_do_not_depend_on_the_order_of_the_points():
    case = {"model": "les-houches", "order": "lo", "q2": 10}
    evolvers = [gpdref.Evolver(xi=xi, x=0.5, **case) for xi in ([0.01, 0.3], [0.3, 0.01])]
    evolvers.append(gpdref.ComptonEvolver(xi=0.3, **case))
    assert [evolver.terms[-1, 0] for evolver in evolvers] == pytest.approx([1.7] * 3)
    towers, series = (gpdref.Evolver(xi=0.3, x=0.5, nmax=nmax, **case) for nmax in (None, 10))
    assert towers.terms == pytest.approx(series.terms)
