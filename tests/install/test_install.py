"""Installs a copy of the checkout in each documented way, deletes the copy, and uses the rest.

tools/test-install runs this, with a compiler cache that makes the many builds cheap.
"""

import json
import os
import re
import shutil
import sys
from functools import partial
from pathlib import Path

import pytest

# From tests/data/evolve.csv.
GLUON = "2.32960101617398518935961694943e-01"
EVOLVE = "evolve --zeta 0.1 --q2 10 --x 0.3 --nmax 100 --digits 30"
COMPARE = "compare theirs.dat --xi 1/3 --q2 10 --order lo --rtol 1e-4 --exclude-near 0.01"
GIT = "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false"
USE_THE_PACKAGE = f"""
import decimal, pathlib, gpdref
result = gpdref.evolve(zeta=0.1, q2=10, x=0.3, nmax=100, digits=30)
assert result.decimals("gluon") == decimal.Decimal("{GLUON}")
assert gpdref.golden.check(only="alphas")
package = pathlib.Path(gpdref.__file__).parent
assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
"""


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    return tmp_path_factory.mktemp("install")


@pytest.fixture(scope="module")
def run(shell, work):
    (work / "tmp").mkdir()
    environment = {
        **{name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
        "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
        "CMAKE_BUILD_PARALLEL_LEVEL": str(os.cpu_count()),
        # The cache serves every build directory that lies directly in a copy below `work`.
        "CCACHE_BASEDIR": str(work),
        "CXX": os.environ.get("CXX", "c++"),  # pip would call the compiler by another name
        "SKBUILD_BUILD_DIR": "build-wheel",
        "TMPDIR": str(work / "tmp"),
    }
    return partial(shell, cwd=work, env=environment)


@pytest.fixture(scope="module")
def slow(pytestconfig):
    return pytestconfig.getoption("slow")


@pytest.fixture(scope="module", autouse=True)
def _installed_and_checkout_gone(run, root, work, blocks, slow):
    checkout = work / "checkout"
    listed = run("git ls-files -z --cached --others --exclude-standard", cwd=root)
    for name in filter(lambda name: (root / name).is_file(), listed.split("\0")):
        (checkout / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(root / name, checkout / name)
    run(f"git init -q -b main && git add -A && {GIT} commit -qm copy", cwd=checkout)
    for block in blocks:
        if "checkout" not in block.mark or ("slow" in block.mark and not slow):
            continue
        run_by_ci = ("tools/test ", "tools/manual")
        lines = [line for line in block.text.splitlines() if not line.startswith(run_by_ci)]
        run("\n".join(lines).replace("~/", f"{work}/"), cwd=checkout)
    run("mv build/*.deb dist/*.whl .. && git clone -q --bare . ../origin.git", cwd=checkout)
    run("mv .venv ..", cwd=checkout)
    shutil.copy(root / "tests/data/apfelxx_lo_fine.dat", work / "theirs.dat")
    shutil.rmtree(checkout)
    (work / ".local").rename(work / "moved prefix")


@pytest.fixture(scope="module")
def examples(work):
    return work / "moved prefix/share/doc/gpdref/examples"


def use_the_command(run, command):
    assert GLUON in run(f"{command} {EVOLVE}")
    assert "pass" in run(f"{command} golden check --only alphas")
    assert "PASSED" in run(f"{command} {COMPARE}")


def test_the_command(run):
    use_the_command(run, "'moved prefix/bin/gpdref'")


@pytest.mark.parametrize("example", ["consumer", "regression"])
def test_find_package(example, run, work, examples):
    run(f"cmake -S '{examples / example}' -B {example} -DCMAKE_PREFIX_PATH='{work}/moved prefix'")
    run(f"cmake --build {example} && ctest --test-dir {example} --no-tests=error")


def test_boost_types_work_from_the_installed_package(run, work, examples, blocks):
    (block,) = (block for block in blocks if "multiprecision.hpp" in block.text)
    shutil.copytree(examples / "consumer", work / "boost")
    (work / "boost/consumer.cpp").write_text(block.text)
    run(f"cmake -S boost -B boost/build -DCMAKE_PREFIX_PATH='{work}/moved prefix'")
    assert "967/243" in run("cmake --build boost/build && boost/build/consumer")


def test_the_debian_package(run):
    needs = run("dpkg-deb --field *.deb Depends")
    for library in ("libmpfi0", "libmpfr6", "libmpfi-dev", "libfmt-dev", "libtomlplusplus-dev"):
        assert library in needs
    run("apt-get install --simulate ./*.deb && dpkg-deb --extract *.deb unpacked")
    use_the_command(run, "unpacked/usr/bin/gpdref")


def test_pip_install_from_a_git_url(run, work):
    (work / "use.py").write_text(USE_THE_PACKAGE)
    run(".venv/bin/python use.py")
    use_the_command(run, ".venv/bin/python -m gpdref")


def test_the_wheel_loads_none_of_the_systems_libraries(run, work):
    (work / "use.py").write_text(USE_THE_PACKAGE)
    run("python3 -m venv clean && clean/bin/pip install --quiet gpdref-*manylinux*.whl")
    use_the_command(run, "clean/bin/gpdref")
    for program in ("python use.py", f"gpdref {EVOLVE}"):
        loaded = re.findall(r"calling init: (\S+)", run(f"LD_DEBUG=libs clean/bin/{program} 2>&1"))
        ours = [path for path in loaded if re.search(r"/lib(gmp|mpf|flint|fmt|toml|yaml)", path)]
        assert len(ours) >= 7
        assert all("/gpdref.libs/" in path for path in ours)
    (notices,) = work.glob("clean/lib/*/site-packages/gpdref/notices")
    assert {"libmpfr6", "libmpfi0", "libgmp10", "LGPL-3"} <= {
        path.name for path in notices.iterdir()
    }


def test_a_source_install_names_the_package_that_it_lacks(run):
    without = "CMAKE_ARGS=-DCMAKE_DISABLE_FIND_PACKAGE_Arb=ON"
    output = run(
        f"{without} .venv/bin/python -m pip wheel --no-deps git+file://$PWD/origin.git 2>&1",
        status=1,
    )
    assert "apt-get satisfy --no-remove 'libflint-dev (>= 3) | libflint-arb-dev'" in output
    assert "conda install -c conda-forge libflint" in output


@pytest.mark.parametrize("way", ["URL", "CHECKOUT"])
def test_a_subproject_brings_no_tests_or_warning_flags(way, run, work, examples, slow):
    source = f"file://{work}/origin.git" if way == "URL" else work / "clone"
    run("test -d clone || git clone -q origin.git clone")
    options = f"-DGPDREF_{way}={source} -DCMAKE_EXPORT_COMPILE_COMMANDS=ON"
    run(f"cmake -S '{examples}/consumer' -B {way} {options}")
    entries = json.loads((work / way / "compile_commands.json").read_text())
    assert not any(" -W" in entry["command"] or "_tests" in entry["command"] for entry in entries)
    assert "Total Tests: 1" in run(f"ctest --test-dir {way} --show-only")
    run(f"cmake --install {way} --prefix nothing && test ! -e nothing")
    if slow:
        run(f"cmake --build {way} --target consumer && ctest --test-dir {way}")
    else:
        (own,) = (entry for entry in entries if entry["file"].endswith("consumer.cpp"))
        run(own["command"], cwd=own["directory"])
