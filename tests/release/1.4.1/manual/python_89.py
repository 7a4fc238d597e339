import gpdref

case = dict(model="les-houches", xi=0.2, q2=100, x=[0.5, 0.7])
densities = {"u_v": lambda x: 5.1 * x**0.8 * (1 - x) ** 3, "gluon": lambda x: 1.7 * (1 - x) ** 5}
print(gpdref.evolve(densities=densities, profiles={"u_v": 2}, **case))

distributions = {"quark": lambda x, xi: (1 - x**2) ** 3}
print(gpdref.evolve(distributions=distributions, sector="ns-", nmax=100, sum="limit", **case))
