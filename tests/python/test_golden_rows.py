"""Recomputes a few rows of each family of golden tables, with less work than made them."""

import random

import numpy as np
import pytest

import gpdref

FAMILIES = sorted(path.parent for path in gpdref.golden.DIRECTORY.glob("*/cases.toml"))
POINT_COLUMNS = ("zeta", "xi", "q2", "t", "x")


def recomputed(golden, row):
    case = {key: value for key, value in golden.case.items() if key not in ("digits", "work")}
    case |= {name: golden.text(name).ravel()[row] for name in POINT_COLUMNS if name in golden}
    if "part" not in golden:
        return gpdref.evolve(**case, work=3).flattened(), 0
    table = gpdref.compton(**case, work=3).flattened()
    return table, list(table.text("part")).index(golden.text("part").ravel()[row])


@pytest.mark.filterwarnings("ignore::gpdref.AccuracyWarning")
@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
def test_some_rows_recompute(family):
    names = [name for name in gpdref.golden.names(family) if "minus" not in name]
    if family.name == "ingredients":  # these are no points; the quick check recomputes them all
        assert gpdref.golden.check(family, only="gamma-nd", quick=True)
        return
    if family.name == "kernel":
        assert gpdref.golden.check(family, only="kernel-smooth-ns-minus")
        return
    draw = random.Random(family.name)
    digits = []
    for name in (draw.choice(names) for _ in range(3)):
        golden = gpdref.golden.load(name).flattened()
        if "input-table" in golden.case:
            assert gpdref.golden.check(family, only=name)
            return
        row = draw.randrange(golden["q2"].size)
        fresh, fresh_row = recomputed(golden, row)
        for column in {"quark", "gluon", "real", "imaginary"} & set(golden):
            # The error of an unknown value bounds its size.
            stored, value = np.nan_to_num([golden[column][row], fresh[column][fresh_row]])
            allowed = golden[f"{column}_error"][row] + fresh[f"{column}_error"][fresh_row]
            assert abs(stored - value) <= allowed, (name, row, column)
            if stored:
                digits.append(np.log10(abs(stored) / allowed))
                kept = np.log10(abs(stored) / golden[f"{column}_error"][row])
                assert digits[-1] > min(kept - 2, 6), (name, row, column)
    assert np.median(digits) > 8
