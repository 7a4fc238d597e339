"""Reads the attributes that the results of release 1.3.0 had, which python.txt cannot list."""

import gpdref

case = {"xi": 0.2, "q2": 10, "nmax": 10}
table = gpdref.evolve(x=[0.3, 0.7], **case)
assert (table.kind, table.shape, table.case["nmax"]) == ("evolve", (2,), "10")
assert table.notes

comparison = gpdref.compare({"x": table.x, "quark": table.quark}, **case)
assert comparison.passed
assert "PASSED" in comparison.message
assert comparison.report

verdicts = gpdref.verify(nmax=3, sector="ns-")
assert verdicts.passed
assert isinstance(verdicts.message, str)

form_factor = gpdref.compton(xi=0.1, order="lo", arithmetic="fast")
assert form_factor.real.shape == form_factor.imaginary_error.shape == (4,)
