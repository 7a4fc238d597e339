"""Where the scripts take their libraries from. Shell functions stand in for apt, sudo and conda."""

import re
import shutil

import pytest

NO_APT_PACKAGES = "apt_has() { false; }; "
NO_ROOT = NO_APT_PACKAGES + "can_be_root() { false; }; "
FAKE_CONDA = """#!/bin/sh
while [ "$1" != --prefix ]; do shift; done
mkdir -p "$2/etc/conda/activate.d"
echo 'export CXX=conda-c++$UNSET' >"$2/etc/conda/activate.d/compiler.sh"
echo "$@" >"$2/arguments"
"""


@pytest.fixture
def conda_names(root):
    rows = (root / "cmake/packages.txt").read_text().splitlines()
    return [row.split(":")[-1].strip() for row in rows if not row.startswith("#")]


@pytest.fixture
def run(shell, root, tmp_path):
    """Runs a script after tools/setup.sh, in a copy and with no conda on the PATH."""
    for folder in ("tools", "cmake"):
        shutil.copytree(root / folder, tmp_path / folder)
    shutil.copy(root / "environment.yml", tmp_path)
    (tmp_path / "bin").mkdir()
    for name in "bash awk sed grep paste tr cat dirname mkdir rm env".split():
        (tmp_path / "bin" / name).symlink_to(shutil.which(name))

    def in_copy(script, status=0, **variables):
        environment = {"PATH": str(tmp_path / "bin"), **variables}
        script = f"exec 2>&1; set -u; source tools/setup.sh; has_apt() {{ true; }}; {script}"
        return shell(script, cwd=tmp_path, env=environment, status=status)

    return in_copy


def environment_with(folder, names):
    (folder / "conda-meta").mkdir(parents=True)
    for name in names:
        (folder / f"conda-meta/{name}-1.0-0.json").touch()
    return str(folder)


def test_the_conda_environment_lists_every_package(root, conda_names):
    listed = (root / "environment.yml").read_text().partition("dependencies:")[2]
    assert re.findall(r"- (\S+)", listed) == [*conda_names, "pip"]


def test_an_active_environment_serves_if_it_has_everything(run, conda_names, tmp_path):
    whole = environment_with(tmp_path / "whole", conda_names)
    assert run("provide_for_tests; python_for_tests", CONDA_PREFIX=whole) == f"{whole}/bin/python\n"


def test_apt_serves_otherwise_and_is_not_mixed_with_conda(run, tmp_path):
    base = environment_with(tmp_path / "base", ["fmt", "yaml-cpp", "python"])
    script = f"PATH={base}/bin:$PATH; apt_has() {{ true; }}; provide_for_build; "
    script += 'echo "$provider $PATH ${CXX:-}"'
    assert run(script, CONDA_PREFIX=base, CXX=f"{base}/bin/c++") == f"apt {tmp_path}/bin \n"


@pytest.mark.parametrize("program", ["conda", "mamba", "micromamba"])
def test_without_root_an_environment_is_made_once(program, run, conda_names, tmp_path):
    (tmp_path / "bin" / program).write_text(FAKE_CONDA)
    (tmp_path / "bin" / program).chmod(0o755)
    script = NO_ROOT + 'provide_for_build; echo "$provider $CXX"'
    assert run(script).endswith(f"{tmp_path}/build-conda conda-c++\n")
    assert set(conda_names) < set((tmp_path / "build-conda/arguments").read_text().split())
    assert "Making" not in run(script)


def test_without_root_or_conda_it_says_what_to_install(run):
    said = run(NO_ROOT + "provide_for_tests; build", status=1)
    assert "apt-get satisfy --no-remove 'g++, cmake (>= 3.22), make, libgmp-dev," in said
    assert "conda env create" in said


def test_one_unknown_name_does_not_keep_the_others_out(run, tmp_path):
    apt = 'as_root() { [[ $* != *unknown* ]] && echo "${*: -1}" >>installed; }; '
    assert "cannot install unknown" in run(apt + "apt_install one unknown two", status=1)
    assert (tmp_path / "installed").read_text().split()[-2:] == ["one", "two"]
