import pickle

import numpy as np
import pytest

import gpdref


def test_a_grid_has_the_axes_of_its_lists():
    case = dict(model="les-houches", xi=[0.01, 0.1], q2=10, x=[0.05, 0.1, 0.3], order="lo")
    evolver = gpdref.ModelEvolver(**case)
    values, errors = evolver.with_errors()
    truth = gpdref.evolve(**case, digits=14)
    assert np.all(abs(values.gluon - truth.gluon) <= errors.gluon + truth.gluon_error)
    assert values.quark.shape == (2, 3)
    assert evolver.parameters["gluon.terms[0].A"] == 1.7
    again = pickle.loads(pickle.dumps(evolver))
    assert np.array_equal(again({"gluon.profile": 3}).gluon, evolver({"gluon.profile": 3}).gluon)


def test_each_point_has_its_own_t():
    case = dict(model="gepard-sea", order="lo", charges="physical")
    points = {"xi": [0.01, 0.1], "q2": 10, "t": [-0.1, -0.4]}
    values = gpdref.ComptonModelEvolver(points=points, **case)()
    for value, xi, t in zip(values, points["xi"], points["t"], strict=True):
        truth = gpdref.compton(xi=xi, q2=10, t=t, **case)
        assert value == pytest.approx(complex(truth.real[3], truth.imaginary[3]), rel=1e-11)


def test_bad_parameters_are_refused():
    evolver = gpdref.ComptonModelEvolver(model="gump-toy", xi=0.1, q2=10, order="lo")
    with pytest.raises(gpdref.InputError, match="no parameter 'gluon.A'"):
        evolver({"gluon.A": 1})
    with pytest.raises(TypeError, match="dict"):
        evolver([1, 2])
    with pytest.raises(gpdref.InputError, match="ModelEvolver"):
        gpdref.Evolver(model="gump-toy", xi=0.1, x=0.2)


def test_functions_have_digits_at_xi_and_can_be_written_as_a_model(tmp_path):
    densities = {"u_v": lambda x: x**0.7 * (1 - x) ** 3.3 * np.exp(x)}
    case = dict(sector="ns-", order="lo", xi=0.01, x=0.01, q2=50)
    ours = gpdref.evolve(model="les-houches", densities=densities, **case)
    assert ours.quark_error < 1e-7 * ours.quark
    residuals = gpdref.fit(tmp_path / "m.toml", model="les-houches", densities=densities)
    assert abs(residuals.residual).max() < 1e-8
    exact = gpdref.evolve(model=tmp_path / "m.toml", digits=10, **case)
    assert exact.quark == pytest.approx(ours.quark, rel=1e-7)


def test_a_value_that_the_towers_do_not_know_comes_from_another_route(root):
    case = dict(model=root / "tests/data/hard/p23q4.toml", sector="ns-", order="lo", xi=0.9, q2=2)
    evolver = gpdref.ModelEvolver(**case, x=[0.99, 0.995])
    assert evolver().quark[0] == pytest.approx(2.053973e-6, rel=1e-6)
    changed = {"u_v.terms[0].p": 3, "u_v.terms[0].q": 0.5}
    assert evolver(changed).quark[1] == pytest.approx(0.580, abs=5e-4)
    assert np.array_equal(evolver(changed).quark, evolver.with_errors(changed)[0].quark)
    assert not abs(gpdref.Evolver(**case, x=0.99)().quark / 2.053973e-6 - 1) > 0.01
    assert np.isnan(gpdref.Evolver(**case | {"q2": [2, 4]}, x=0.99)().quark).all()


@pytest.mark.parametrize("seed", range(6))
def test_an_evolver_returns_only_what_is_good_to_one_per_cent(seed, tmp_path):
    draw = np.random.default_rng(seed)
    p, q, xi = np.round(
        [10 ** draw.uniform(0, 1.7), draw.uniform(0.3, 6), draw.uniform(0.5, 0.97)], 2
    )
    (tmp_path / "m.toml").write_text(
        'version = 1\nq02 = 2\nnf = 4\ngluon_normalisation = "symmetric"\n'
        'coupling = { form = "exact", lambda = 0.2 }\n'
        f"[components.u_v]\nprofile = 1\nterms = [{{ momentum = 1, p = {p}, q = {q} }}]\n"
    )
    x = np.round(1 - (1 - xi) * np.geomspace(0.2, 20, 12), 4).clip(0.1, 0.995)
    case = dict(model=tmp_path / "m.toml", sector="ns-", xi=xi, x=x)
    truth = gpdref.input(**case, arithmetic="mpfr", digits=14).quark
    values = gpdref.Evolver(**case, q2=2, order="lo")().quark
    errors = gpdref.Evolver(**case, q2=2, order="lo").with_errors()[1].quark
    assert np.all(abs(np.nan_to_num(values) - truth) <= errors + 1e-13 * truth)
    # The towers in double cannot follow a much higher power.
    assert np.isfinite(values).any() or p > 20
    assert not np.any(abs(values - truth) > 0.01 * truth + 1e-6)
