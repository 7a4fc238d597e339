import numpy as np

import gpdref

points = {"x": [0.001, 0.01, 0.3], "xi": [0.001, 0.01, 0.1], "q2": [4, 10, 10]}
evolver = gpdref.Evolver(model="les-houches", points=points)
batch = np.tile(evolver.terms, (100, 1, 1))
batch[:, np.array(evolver.components) == "gluon", 2] = np.linspace(4, 6, 100)[:, None]
quark, gluon = evolver(batch)  # each of shape (100, 3)
values, errors = evolver.with_errors(batch[0])

form_factors = gpdref.ComptonEvolver(model="les-houches", xi=[0.01, 0.1], q2=10)
print(form_factors(batch[0]))  # complex, of shape (2,)
