import numpy as np

import gpdref

result = gpdref.evolve(xi="1/3", q2=[10, 100], x=np.linspace(0.5, 0.9, 5), digits=20)
print(result.quark, result.quark_error)  # floats of shape (2, 5)
print(result.decimals("gluon")[0, 0])  # a Decimal with all 20 digits
result.write("evolved.csv")
