"""Reference values for the evolution of generalized parton distributions.

    >>> import gpdref
    >>> result = gpdref.evolve(zeta="0.1", q2=10, x="0.3", nmax=100, digits=30)
    >>> result.decimals("gluon")
    Decimal('0.232960101617398518935961694943')

Each function takes the options of the `gpdref` command as keywords; `CaseOptions` lists those that
describe a case. Calls release the GIL, and stop on Ctrl-C.
"""

from gpdref import golden, testing
from gpdref._audit import Audit, audit
from gpdref._commands import (
    AccuracyWarning,
    asymptotic,
    compare,
    compton,
    evolve,
    fit,
    input,
    study,
    tabulate,
    verify,
)
from gpdref._core import AccuracyError, InputError, __version__
from gpdref._evolver import ComptonEvolver, Evolver, Values
from gpdref._fast import Operator, load_operator, operator, summation
from gpdref._model_evolver import ComptonModelEvolver, ModelEvolver
from gpdref._options import AuditOptions, CaseOptions, CompareOptions, ComptonOptions
from gpdref._table import Comparison, Table, Verdicts

__all__ = [
    "AccuracyError",
    "AccuracyWarning",
    "Audit",
    "AuditOptions",
    "CaseOptions",
    "CompareOptions",
    "Comparison",
    "ComptonEvolver",
    "ComptonModelEvolver",
    "ComptonOptions",
    "Evolver",
    "InputError",
    "ModelEvolver",
    "Operator",
    "Table",
    "Values",
    "Verdicts",
    "__version__",
    "asymptotic",
    "audit",
    "compare",
    "compton",
    "evolve",
    "fit",
    "golden",
    "input",
    "load_operator",
    "operator",
    "study",
    "summation",
    "tabulate",
    "testing",
    "verify",
]
