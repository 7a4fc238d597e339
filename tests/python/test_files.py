"""What Python users are told, and what they can pass back."""

import os
import warnings
from xml.etree import ElementTree

import numpy as np
import pytest

import gpdref


def test_a_value_with_no_known_digit_gives_a_warning_in_pythons_spelling():
    with pytest.warns(gpdref.AccuracyWarning, match="2 of 4 values") as caught:
        result = gpdref.evolve(xi=0.001, x=[0.002, 0.6], nmax=60, sum="limit")
    assert np.isnan(result.quark[0])
    assert "`method='auto'`, and leave out `nmax`" in str(caught[0].message)
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        gpdref.evolve(zeta=0.5, x=[0.25, 1], nmax=20)


def test_notes_and_reports_use_keywords():
    result = gpdref.evolve(xi=0.4, x=[0.15, 0.6, 0.8], nmax=16, nf=3)
    assert "`sum='limit'`" in result.notes[-1]
    report = gpdref.compare(result, xi=0.4, q2=10, nmax=16).report
    assert "(`nf=3`)" in report
    assert "--" not in report


@pytest.mark.parametrize("name", ["paper-nlo-n10", "thresholds-partial-u", "table-lo"])
@pytest.mark.filterwarnings("ignore::gpdref.AccuracyWarning")
def test_the_case_of_a_table_computes_it_again(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stored = gpdref.golden.load(name)
    try:
        fresh = gpdref.evolve(**stored.case)
    except gpdref.AccuracyError as error:
        fresh = error.result
    gap = abs(np.nan_to_num(fresh.flattened().quark) - np.nan_to_num(stored.quark))
    assert (gap <= fresh.flattened().quark_error + stored.quark_error).all()


def test_no_shipped_table_holds_an_unknown_value_without_a_note():
    for name in gpdref.golden.names():
        table = gpdref.golden.load(name)
        if "\n# A ? marks" in table.render():
            assert any("no known digit" in note for note in table.notes), name


def test_a_list_where_one_number_is_wanted_is_named():
    with pytest.raises(gpdref.InputError, match="`nmax`: '10,20' is a list"):
        gpdref.evolve(nmax=[10, 20])


def test_writing_goes_through_the_guard(root, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    model = tmp_path / "m.toml"
    model.write_text((root / "models/les-houches.toml").read_text())
    result = gpdref.evolve(model=model, x=0.6, nmax=5)
    result.write("-", "csv")
    assert capsys.readouterr().out == result.render("csv")
    with pytest.raises(gpdref.InputError, match="would replace"):
        result.write(model)
    with pytest.raises(gpdref.InputError, match="would replace"):
        gpdref.compare(result, model=model, nmax=5, junit=model)
    assert os.listdir() == ["m.toml"]


@pytest.mark.parametrize("name", [b"a&#x;<b>]]>&c;.dat", b"caf\xc3\xa9\xff\xef\xbf\xbe\x01\\n.dat"])
def test_any_file_name_gives_valid_xml(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    theirs = tmp_path / os.fsdecode(name)
    theirs.write_text("0.5 1 2\n")
    gpdref.compare(theirs, xi=0.2, q2=4, nmax=3, junit="a.xml", plot="a.svg")
    assert ElementTree.parse("a.svg").getroot().tag.endswith("svg")
    assert "quark is 1 against" in ElementTree.parse("a.xml").find("testcase/failure").text
