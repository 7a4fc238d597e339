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
