"""Audits a code that is a Python function."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from gpdref import _core
from gpdref._request import request_of, table_bytes
from gpdref._table import Verdicts

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from gpdref._options import AuditOptions, TableLike

_ANSWERED, _UNSUPPORTED, _FAILED = range(3)
_NUMBERS = ("xi", "q2", "q02", "alphas", "alphas_q2", "lambda_")
_FINDING_KEYS = ("polarisation", "order", "channel", "region", "colour", "remark")


class Audit(Verdicts):
    """One row for each finding and each check. It is true if the audit passed.

    Attributes:
        report: The scorecard that `gpdref audit` prints.
        findings: For each, its `polarisation`, `order`, `channel`, `region`, `colour` and `remark`.
    """

    def __init__(self, outcome: _core.Outcome) -> None:
        super().__init__(outcome)
        self.report = outcome["report"]
        rows = np.flatnonzero(self.text("verdict") == "finding")
        self.findings = [{key: str(self.text(key)[row]) for key in _FINDING_KEYS} for row in rows]


def _option_value(name: str, text: str) -> object:
    if name == "thresholds":
        return [float(mass) for mass in _core.list_values(text)]
    if name in _NUMBERS:
        return _core.list_values(text)[0]
    if text == "true":
        return True
    return int(text) if text.isdigit() else text


def _read_request(request: str) -> tuple[dict[str, NDArray[np.float64]], dict[str, Any]]:
    lines = request.splitlines()
    options: dict[str, Any] = {}
    while lines[0].startswith("#"):
        name, _, text = lines.pop(0)[2:].partition(": ")
        keyword = "lambda_" if name == "lambda" else name.replace("-", "_")
        options[keyword] = _option_value(keyword, text)
    numbers = np.loadtxt(lines[1:], delimiter=",", ndmin=2).T
    columns = dict(zip(lines[0].split(","), numbers, strict=True))
    return columns, options | {"x": columns["x"]}


def audit(
    function: Callable[[dict[str, NDArray[np.float64]], dict[str, Any]], TableLike | None],
    **options: Unpack[AuditOptions],
) -> Audit:
    """Drives a code through a ladder of cases, and finds the order and channel of a fault.

    Args:
        function: It gets the input, as a dict of the arrays `x`, `quark` and for the singlet
            `gluon`, and a dict of the keywords of `evolve` for the evolution that is asked. It
            returns any table that `compare` takes. For a case that it does not do, it returns None
            or raises NotImplementedError. Any other exception is a finding.
        options: The `AuditOptions`.
    """
    if not callable(function):
        raise TypeError("the code must be a function of the input and the options")

    def answer(request: str) -> tuple[int, bytes]:
        case = _read_request(request)
        try:
            table = function(*case)
            return (_UNSUPPORTED, b"") if table is None else (_ANSWERED, table_bytes(table))
        except NotImplementedError:
            return _UNSUPPORTED, b""
        except Exception as error:
            return _FAILED, f"the function raised {error!r:.300}".encode(errors="replace")

    if "timeout" in options or "command" in options:
        raise TypeError("timeout and command apply to the command gpdref audit; leave them out")
    return Audit(_core.audit(request_of(options), answer))
