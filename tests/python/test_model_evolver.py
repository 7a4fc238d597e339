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
