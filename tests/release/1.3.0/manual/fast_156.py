import gpdref

case = dict(model="les-houches", xi=0.2, q2=10, nmax=100, x=[0.5, 0.7], sum="limit")
to_values = gpdref.summation(**case) @ gpdref.operator(**case).matrix
