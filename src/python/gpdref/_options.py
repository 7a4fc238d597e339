"""The types of the keyword arguments. None stands for an option's default."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

Number: TypeAlias = str | int | float | Fraction | Decimal | np.number[Any]
Numbers: TypeAlias = Number | Sequence["Numbers"] | NDArray[Any]
File: TypeAlias = str | PathLike[str]
#: A file, columns by name, or a two-dimensional array with one row a point.
TableLike: TypeAlias = File | Mapping[str, Numbers] | Sequence[Sequence[Number]] | NDArray[Any]


class CaseOptions(TypedDict, total=False):
    """The keywords that describe a case: the command's options, with `_` for `-`.

    A str, Fraction or Decimal is exact, and a float is the shortest decimal that rounds to it, so
    0.1 is 1/10. Scales are in GeV². Where a list is allowed, so is the text "from:to:count",
    or "from:to:count:log".

    Attributes:
        model: A built-in name ("cteq4lq" by default) or a TOML file. It gives the defaults of
            `q02`, `nf`, `thresholds`, `polarisation` and the coupling.
        zeta: The skewness, with x and the values in the paper's variables. The default is 0.5.
        xi: The skewness, with x and the values in the symmetric variables.
        q2: The final scales.
        x: The momentum fractions.
        ratio: In place of `x`, the points x = ratio · ξ at each ξ.
        profile: The exponent of the quarks' profiles, or "none". So `gluon_profile` for the gluon.
        input_parton: "quark" or "gluon", to start the singlet from that alone.
        flavour: What fills the quark column, such as "u_v", "b+" or "u+ - d+".
        lambda_: Λ in GeV; or else give `alphas` at `alphas_q2`.
        scale_ratio: The renormalisation scale, as μ_R²/μ².
        alpha: With `beta`, or as the Gegenbauer `mu`, an index of the polynomial basis. These are
            not the coupling or the scale.
        method: The route to x. "auto" chooses between "series" and "towers" at each point.
        mmax: The last term of the towers, from which their limit is estimated.
        nmax: The series' highest degree. It gives that partial sum, unless `sum` is "limit".
        digits: The significant digits wanted. A result that misses them raises AccuracyError.
        work: Pursues the digits only as far as about this many predicted seconds of one core allow.
        input_table: The distributions at one skewness, in place of the model's.
        input_quark_factor: Its quarks are ours times this, such as "x". So for its gluon.
        lhapdf: A member of an LHAPDF 6 set, for the densities, the coupling and the masses.
        densities: Functions that give x f(x), by component ("u_v", "ubar", "u", "gluon", …).
            They replace all the model's distributions, but not its gluon normalisation.
        profiles: The exponent b for each of `densities`; 1 for quarks and 2 for the gluon if unset.
        distributions: Functions of x and the skewness. "quark" and "gluon" are those of the sector,
            and are read above their centre of symmetry alone; "u", "d", … on the whole support.
        input_error: The relative error of a table or of functions.
        smallest_x: Below this, a function is continued as a power.
        threads: The default is every core. Results do not depend on it.
    """

    model: File | None
    t: Numbers | None
    profile: Number | None
    gluon_profile: Number | None
    input_parton: Literal["quark", "gluon"] | None
    polarisation: Literal["unpolarised", "helicity", "transversity"] | None
    input_table: TableLike | None
    input_columns: str | Sequence[str] | None
    input_quark_factor: Number | None
    input_gluon_factor: Number | None
    lhapdf: File | None
    input_error: Number | None
    densities: Mapping[str, Callable[[float], float]] | None
    profiles: Mapping[str, Number] | None
    distributions: Mapping[str, Callable[[float, float], float]] | None
    smallest_x: Number | None
    flavour: str | None
    sector: Literal["singlet", "ns+", "ns-"] | None
    ns_input: str | None
    probe: str | None
    no_d_term: bool | None
    no_force_positive: bool | None
    force_positive: bool | None
    ignore_stated: str | Sequence[str] | None
    zeta: Numbers | None
    xi: Numbers | None
    q2: Numbers | None
    x: Numbers | None
    ratio: Numbers | None
    x_file: File | None
    q02: Number | None
    nf: int | None
    thresholds: Numbers | None
    order: Literal["nlo", "lo"] | None
    solution: Literal["product", "truncated", "exact"] | None
    scheme: Literal["msbar", "csbar"] | None
    coupling: Literal["expanded", "exact"] | None
    coupling_loops: int | None
    lambda_: Number | None
    lambda_nf: int | None
    alphas: Number | None
    alphas_q2: Number | None
    scale_ratio: Number | None
    no_non_diagonal: bool | None
    two_loop_running: bool | None
    misprinted_sign: bool | None
    method: Literal["auto", "series", "towers"] | None
    mmax: Numbers | None
    nmax: Numbers | None
    sum: Literal["partial", "limit"] | None
    basis: Literal["legendre", "gegenbauer", "jacobi"] | None
    alpha: Numbers | None
    beta: Numbers | None
    mu: Number | None
    gluon_alpha: Number | None
    gluon_beta: Number | None
    gluon_mu: Number | None
    support: Literal["full", "positive"] | None
    arithmetic: Literal["certified", "mpfr", "double", "fast"] | None
    digits: int | None
    work: Number | None
    bits: Numbers | None
    threads: int | None


class PlotOptions(CaseOptions, total=False):
    """Those of a case, and `plot`: an SVG, PNG or PDF file to draw through gnuplot."""

    plot: File | None


class InputOptions(PlotOptions, total=False):
    """Those of a case, or `reference`: a golden table, by name or file, that gives the case."""

    reference: File | None


class ComptonOptions(PlotOptions, total=False):
    """The keywords of a form factor, beside those of its case. Here `t` may be a list.

    Attributes:
        charges: "unit" by default, or "physical" to weight each flavour with its squared charge.
        factorisation_ratio: The factorisation scale, as μ²/Q².
        total: "full" by default, or "expanded" to leave out the product of two NLO terms.
        process: "spacelike" by default, or "timelike".
    """

    charges: Literal["unit", "physical"] | None
    factorisation_ratio: Number | None
    total: Literal["full", "expanded"] | None
    process: Literal["spacelike", "timelike"] | None


class KernelOptions(TypedDict, total=False):
    """The keywords of a kernel's action.

    Attributes:
        loops: The orders: 1, 2 or both.
        colour: The piece with this colour factor.
        vary: Changes of the kernel, as in "gq:2:CF^2=2" or "gg:2:constant=-1".
    """

    loops: Numbers | None
    colour: Literal["all", "CF", "CA", "T", "CF^2", "CF*CA", "CA^2", "CF*T", "CA*T"] | None
    vary: str | None


class TabulateOptions(CaseOptions, KernelOptions, total=False):
    """Those of a case, and those that `tabulate` describes."""

    j: Numbers | None
    k: Numbers | None
    exact: bool | None
    normalisation: Literal["paper", "forward"] | None
    dilogarithm: Literal["exact", "fit"] | None
    form: Literal["recurrence", "integral", "jacobi", "gegenbauer", "appendix-c"] | None


class StudyOptions(PlotOptions, total=False):
    """Those of a case, and those that `study` describes."""

    tolerance: Number | None
    grid: int | None
    curves: bool | None


class CompareOptions(ComptonOptions, KernelOptions, total=False):
    """The keywords of a comparison, beside those of its case.

    Attributes:
        columns: The names of the columns of a file or an array, with "_" for one to skip.
        rtol: The relative tolerance, 1e-6 by default.
        atol: The absolute tolerance.
        ptol: The tolerance as a fraction of each column's peak.
        mtol: The tolerance as a fraction of the modulus of a form factor.
        no_diagnosis: After a failure, do not search for its cause.
        strict: Let no table pass that has an inconclusive point. This is the default.
        no_strict: Let inconclusive points pass, if another passes and none fails.
        exclude_near: Leave out the points this close to x = ξ.
        quark_factor: Their quark is ours times this, such as "x" or "2/(1+xi)".
        gluon_factor: The same for the gluon.
        factor: The same for all columns, or for those named, as in "qg=-1,gq=2".
        convert: Another reading of their points, such as "zeta-to-xi" or "q-to-q2".
        non_diagonal_factor: Their non-diagonal part is ours times this.
        free_d_term: Add the D-term to ours that suits their values best.
        q: The scale Q in GeV, instead of `q2`.
        reference: A golden table, by name or file, that gives our values and the case.
        quantity: "compton", or a quantity of `tabulate`, to compare instead of a distribution.
        part: The part of a form factor, "total" by default.
        real_factor: Their real part is ours times this. So for the imaginary part.
        model_e: The model for the columns of ℰ. So `model_htilde` and `model_etilde`.
        junit: A file for the verdicts as JUnit XML.
    """

    columns: str | Sequence[str] | None
    rtol: Number | None
    atol: Number | None
    ptol: Number | None
    mtol: Number | None
    no_diagnosis: bool | None
    strict: bool | None
    no_strict: bool | None
    exclude_near: Number | None
    quark_factor: Number | None
    gluon_factor: Number | None
    factor: Number | None
    convert: str | None
    non_diagonal_factor: Number | None
    free_d_term: bool | None
    q: Number | None
    reference: File | None
    quantity: str | None
    part: Literal["tree", "quark", "gluon", "total"] | None
    real_factor: Number | None
    imaginary_factor: Number | None
    normalisation: Literal["paper", "forward"] | None
    dilogarithm: Literal["exact", "fit"] | None
    model_e: File | None
    model_htilde: File | None
    model_etilde: File | None
    junit: File | None


class AuditOptions(TypedDict, total=False):
    """The keywords of an audit. The others are those of a case or a comparison with their names.

    Attributes:
        x: The code's grid, if it needs the input there.
        xi: The skewnesses. Most cases take the one nearest to 0.4.
        order: The highest order to test.
        rungs: The rungs to report, from 1 to 5.
        tolerance: Makes a numerical error above this share of the peak a finding.
        waves: Gives the inputs by their moments.
    """

    x: Numbers | None
    x_file: File | None
    xi: Numbers | None
    polarisation: Literal["unpolarised", "helicity", "transversity"] | None
    sector: Literal["singlet", "ns+", "ns-"] | None
    order: Literal["nlo", "lo"] | None
    rungs: Numbers | None
    tolerance: Number | None
    waves: bool | None
    q02: Number | None
    nf: int | None
    thresholds: Numbers | None
    alphas: Number | None
    alphas_q2: Number | None
    coupling: Literal["expanded", "exact"] | None
    coupling_loops: int | None
    two_loop_running: bool | None
    lambda_: Number | None
    lambda_nf: int | None
    solution: Literal["product", "truncated", "exact"] | None
    scheme: Literal["msbar", "csbar"] | None
    charges: Literal["unit", "physical"] | None
    total: Literal["full", "expanded"] | None
    columns: str | Sequence[str] | None
    quark_factor: Number | None
    gluon_factor: Number | None
    junit: File | None
    plot: File | None
    threads: int | None
