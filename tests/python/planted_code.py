"""A small evolution code on a grid of its own, into which a fault can be planted.

It holds a distribution by its values at Gauss nodes, which it interpolates from the input. Its
kernels are matrices on those, summed to a finite degree, so it has the numerical error of a real
code. It solves for its own coupling, and integrates in ln Q² by Runge and Kutta.
"""

import math
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path

import numpy as np
from numpy.polynomial import legendre

import gpdref

# The number of points, and the degree of the kernels. The first is off by several per cent.
CRUDE, COARSE, FINE = (10, 19), (10, 79), (20, 199)
CHANNELS = ("qq", "qg", "gq", "gg")
PIECES = {
    1: {"qq": ["CF"], "qg": ["T"], "gq": ["CF"], "gg": ["CA", "T"]},
    2: {
        "qq": ["CF^2", "CF*CA", "CF*T"],
        "qg": ["CF*T", "CA*T"],
        "gq": ["CF^2", "CF*CA", "CF*T"],
        "gg": ["CA^2", "CF*T", "CA*T"],
    },
}


@dataclass(frozen=True)
class Fault:
    """`size` is relative: to the piece, the channel's peak, β1, or the squared mass."""

    kind: str  # "piece", "constant", "term", "region", "beta1" or "threshold"
    size: float
    loops: int = 2
    channel: str = ""
    detail: str = ""  # the piece, or "below" or "above" xi

    @property
    def place(self):
        """The order and the channel that an audit should name."""
        return ("LO", "NLO")[self.loops - 1], self.channel or self.kind


def seeded_fault(seed):
    random = np.random.default_rng(seed)
    kinds = ["piece", "constant", "term", "region", "piece", "term", "beta1", "piece", "region"]
    kind = [*kinds, "threshold"][seed % 10]
    size = float(random.choice([-1, 1]) * 10 ** random.uniform(-2, -0.5))
    if kind in ("beta1", "threshold"):
        return Fault(kind, size, 2 if kind == "beta1" else 1)
    loops = int(random.integers(1, 3))
    channel = str(random.choice(["qq", "gg"] if kind == "constant" else CHANNELS))
    details = PIECES[loops][channel] if kind == "piece" else ["below", "above"]
    return Fault(kind, size, loops, channel, str(random.choice(details)))


def nodes_of(count):
    return legendre.leggauss(2 * count)[0][count:]


def legendre_terms(degree, shift):
    """x^shift (1 − x²)² times a Legendre polynomial, as the terms of a model."""
    by_power = defaultdict(Fraction)
    for k in range(degree // 2 + 1):
        whole = (-1) ** k * math.comb(degree, k) * math.comb(2 * degree - 2 * k, degree)
        for power, binomial in enumerate((1, 2, 1), start=degree - 2 * k + shift):
            by_power[power] += Fraction(binomial * whole, 2**degree)
    terms = ", ".join(f'{{ A = "{a}", p = {p}, q = 2 }}' for p, a in by_power.items())
    return f'profile = "none"\nterms = [{terms}]\n'


def filtered(dense, x, degree, parity):
    """From a partial sum's values to those at x, with the ripples of a long sum damped."""
    n = np.arange(parity, degree + 1, 2)
    damping = np.exp(-12 * (n / degree) ** 6) if degree > 4 * len(x) else 1
    to_terms = np.linalg.pinv(legendre.legvander(dense, degree)[:, n])
    return legendre.legvander(x, degree)[:, n] * damping @ to_terms


@cache
def kernel_matrices(polarisation, sector, xi, count, degree, loops):
    """By channel and piece, for four flavours."""
    x = nodes_of(count)
    quark_parity = int((sector == "ns-") == (polarisation == "helicity"))
    degrees = {"q": range(quark_parity, 2 * count, 2), "g": range(1 - quark_parity, 2 * count, 2)}
    channels = CHANNELS if sector == "singlet" else CHANNELS[:1]
    columns = {(channel, piece): [] for channel in channels for piece in PIECES[loops][channel]}
    dense = nodes_of(degree // 2 + 1)
    smoothing = {name: filtered(dense, x, degree, own[0]) for name, own in degrees.items()}
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "polynomial.toml"
        for of_quark, of_gluon in zip(degrees["q"], degrees["g"], strict=True):
            model.write_text(
                f'version = 1\nq02 = 4\nnf = 4\npolarisation = "{polarisation}"\n'
                'gluon_normalisation = "symmetric"\ncoupling = { form = "exact", lambda = 0.2 }\n'
                f"[components.u_v]\n{legendre_terms(of_quark, 1)}"
                f"[components.gluon]\n{legendre_terms(of_gluon, 0)}"
            )
            case = {"model": model, "sector": sector, "xi": xi, "x": dense, "nmax": degree}
            case |= {"arithmetic": "mpfr", "digits": 12, "loops": loops, "threads": 1}
            for piece in {piece for _, piece in columns}:
                table = gpdref.tabulate("kernel", **case, colour=piece)
                for channel in channels:
                    columns.get((channel, piece), []).append(smoothing[channel[0]] @ table[channel])
    functions = (1 - x[:, None] ** 2) ** 2 * legendre.legvander(x, 2 * count)
    basis = {name: functions[:, list(own)] for name, own in degrees.items()}
    return {key: np.array(own).T @ np.linalg.inv(basis[key[0][1]]) for key, own in columns.items()}


def cubic(x, given_x, values):
    """Through the four nearest points."""
    near = np.clip(np.searchsorted(given_x, x) - 2, 0, len(given_x) - 4)[:, None] + np.arange(4)
    return np.array(
        [np.polyfit(given_x[i] - at, values[i], 3)[-1] for at, i in zip(x, near, strict=True)]
    )


def runge_kutta(slope, state, length):
    steps = 2 + int(8 * abs(length))
    h = length / steps
    for _ in range(steps):
        k1 = slope(state)
        k2 = slope(state + h / 2 * k1)
        k3 = slope(state + h / 2 * k2)
        state = state + h / 6 * (k1 + 2 * k2 + 2 * k3 + slope(state + h * k3))
    return state


class PlantedCode:
    def __init__(self, grid, fault=None, **fixed):
        """`fixed` are options that the code has its own way, whatever it is asked."""
        self.grid, self.fault, self.fixed = grid, fault or Fault("none", 0), fixed
        self.x = nodes_of(grid[0])

    def block(self, options, loops, channel, nf):
        case = options["polarisation"], options["sector"], options["xi"], *self.grid, loops
        pieces = {
            piece: matrix * (nf / 4 if "T" in piece else 1)
            for (own, piece), matrix in kernel_matrices(*case).items()
            if own == channel
        }
        whole, fault, x = sum(pieces.values()), self.fault, self.x
        if (fault.loops, fault.channel) != (loops, channel):
            return whole
        if fault.kind == "piece":
            return whole + fault.size * pieces[fault.detail]
        if fault.kind == "region":
            is_inside = (x < options["xi"]) == (fault.detail == "below")
            return whole * (1 + fault.size * is_inside[:, None])
        # A constant, or else a smooth kernel that no colour factor has.
        added = (
            np.eye(len(x)) if fault.kind == "constant" else np.outer(np.sin(7 * x) * (1 - x), 1 - x)
        )
        has_odd_source = (channel[1] == "q") == (
            (options["sector"] == "ns-") == (options["polarisation"] == "helicity")
        )
        bump = (1 - x**2) ** 3 * (x if has_odd_source else 1)
        return whole + fault.size * added * abs(whole @ bump).max() / abs(added @ bump).max()

    def kernel(self, options, loops, nf):
        rows = [CHANNELS[:2], CHANNELS[2:]] if options["sector"] == "singlet" else [CHANNELS[:1]]
        return np.block([[self.block(options, loops, name, nf) for name in row] for row in rows])

    def running(self, options, nf, a):
        factor = 1 + self.fault.size * (self.fault.kind == "beta1")
        has_two_loops = options["order"] == "nlo" or options.get("two_loop_running", False)
        return (
            -a * a * ((11 - 2 * nf / 3) / 2 + has_two_loops * factor * (51 - 19 * nf / 3) / 2 * a)
        )

    def legs(self, options, start, end):
        """The number of flavours and the length in ln Q² of each stretch between thresholds."""
        factor = 1 + self.fault.size * (self.fault.kind == "threshold")
        masses = [mass * factor for mass in options.get("thresholds", [])]
        inside = [mass for mass in masses if min(start, end) < mass < max(start, end)]
        scales = sorted([start, *inside, end], reverse=end < start)
        for low, high in zip(scales, scales[1:], strict=False):
            nf = 3 + sum(mass**2 < low * high for mass in masses) if masses else options["nf"]
            yield nf, math.log(high / low)

    def __call__(self, columns, options):
        options = options | self.fixed
        if options["polarisation"] == "transversity":
            return None
        a = options["alphas"] / (2 * math.pi)
        for nf, length in self.legs(options, options["alphas_q2"], options["q02"]):
            a = runge_kutta(lambda a, nf=nf: self.running(options, nf, a), a, length)
        names = [name for name in columns if name != "x"]
        state = np.concatenate([[a], *(cubic(self.x, columns["x"], columns[n]) for n in names)])
        for nf, length in self.legs(options, options["q02"], options["q2"]):
            orders = (1, 2) if options["order"] == "nlo" else (1,)
            kernels = {loops: self.kernel(options, loops, nf) for loops in orders}

            def slope(state, nf=nf, kernels=kernels):
                change = sum(state[0] ** n * (kernel @ state[1:]) for n, kernel in kernels.items())
                return np.concatenate([[self.running(options, nf, state[0])], change])

            state = runge_kutta(slope, state, length)
        return {"x": self.x} | dict(zip(names, state[1:].reshape(len(names), -1), strict=True))
