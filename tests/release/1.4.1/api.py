"""Reads the attributes that the results of release 1.4.1 had, which python.txt cannot list."""

import pickle

import gpdref

case = {"model": "gepard-sea", "order": "lo", "xi": [0.01, 0.1], "q2": 10}
evolver = gpdref.ModelEvolver(x=[0.05, 0.3], **case)
values, errors = pickle.loads(pickle.dumps(evolver)).with_errors({"gluon.waves[1]": -2})
assert values.quark.size == errors.gluon.size == 4
assert "ubar.multipole.mass2" in evolver.parameters

form_factors = gpdref.ComptonModelEvolver(t=[-0.1, -0.3], **case)
assert form_factors().size == 4
assert form_factors().dtype == complex

residuals = gpdref.fit("fitted.toml", densities={"gluon": lambda x: 2 * x**0.2 * (1 - x) ** 5})
assert {"density", "x", "value", "residual", "relative_residual"} <= set(residuals)
assert gpdref.input(model="fitted.toml", xi=0.1, x=0.3).gluon > 0
