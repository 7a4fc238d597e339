import numpy as np

import gpdref

case = dict(model="les-houches", xi=0.2, q2=10, nmax=100, x=np.linspace(0.4, 0.9, 6), sum="limit")
evolver = gpdref.Evolver(**case)
batch = np.tile(evolver.terms, (1000, 1, 1))
batch[:, evolver.components.index("gluon"), 2] = np.linspace(4, 6, 1000)
quark, gluon = evolver(batch)  # each of shape (1000, 6)

operator = gpdref.operator(**case)
to_values = gpdref.summation(**case) @ operator.matrix  # from any input's Legendre moments
