import numpy as np
from scipy.optimize import least_squares

import gpdref

points = {"xi": np.geomspace(1e-3, 0.1, 6)[:, None], "q2": [5, 10, 25], "t": [-0.1, -0.3, -0.6]}
form_factors = gpdref.ComptonModelEvolver(
    model="gepard-sea", points=points, charges="physical", solution="truncated", total="expanded"
)
truth = {"gluon.terms[0].momentum": 0.42, "gluon.waves[1]": -2.0, "ubar.multipole.mass2": 0.5}
data = form_factors(truth)  # complex, of shape (6, 3)

def residuals(values):
    ratios = form_factors(dict(zip(truth, values))) / data - 1
    return np.concatenate([ratios.real, ratios.imag]).ravel()

found = least_squares(residuals, [form_factors.parameters[name] for name in truth]).x
assert np.allclose(found, list(truth.values()), rtol=1e-6)
