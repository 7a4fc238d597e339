import gpdref

print(gpdref.evolve(xi="1/3", q2=10, x=[0.6, 0.8], digits=25).decimals("quark"))
