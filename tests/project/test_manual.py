"""Runs the commands and the code of the README and the docs.

A comment above a block may mark it: "slow" needs --slow, and "checkout" is run by tests/install.
"""

import re
import shutil
import sys
from pathlib import Path

import pytest

COMMANDS = "evolve input asymptotic tabulate verify study operator golden compare"


@pytest.fixture
def run(shell, root, tmp_path):
    """Runs a script in a folder that looks like the checkout, after it has been built."""
    (tmp_path / "build").symlink_to(Path(shutil.which("gpdref")).parent)
    shutil.copytree(root / "reference", tmp_path / "reference")
    for folder in ("include", "tests"):
        (tmp_path / folder).symlink_to(root / folder)
    return lambda script: shell(script, cwd=tmp_path)


def test_a_block_runs(block, run, build_program, root, tmp_path, pytestconfig):
    assert set(block.mark.split()) <= {"slow", "checkout"}
    if "checkout" in block.mark or ("slow" in block.mark and not pytestconfig.getoption("slow")):
        pytest.skip(block.mark)
    name = {"python": "test_example.py"}.get(block.language, f"example.{block.language}")
    (tmp_path / name).write_text(block.text)
    if block.language == "sh":
        run(block.text)
    elif block.language == "python":
        run(f"'{sys.executable}' {'-m pytest' if 'def test_' in block.text else ''} {name}")
    elif block.language == "cpp":
        run(f"'{build_program(name)}'")
    elif block.language == "toml" and "[[case]]" in block.text:
        run("gpdref golden generate . && gpdref golden check .")
    elif block.language == "toml":
        run(f"gpdref evolve --model {name} --nmax 10")
    else:
        assert block.language == "cmake"
        examples = "".join(path.read_text() for path in root.glob("examples/*/CMakeLists.txt"))
        for line in block.text.splitlines():
            assert line.partition("#")[0].strip() in examples


@pytest.mark.parametrize("command", COMMANDS.split())
def test_the_help_has_an_example_that_runs(command, run, root, tmp_path, pytestconfig):
    assert re.findall(r"(?m)^  ([a-z]+) ", run("gpdref --help")) == COMMANDS.split()
    example = run(f"gpdref {command} --help").partition("Example:")[2].strip()
    assert example.startswith(f"gpdref {command} ")
    if command == "golden" and not pytestconfig.getoption("slow"):
        pytest.skip("the CTest test golden_tables runs the same")
    shutil.copy(root / "tests/data/apfelxx_lo_fine.dat", tmp_path / "theirs.dat")
    run(example)


def test_links_lead_somewhere(root):
    pages = [root / "README.md", *root.glob("docs/*.md")]
    for page in pages:
        prose = re.sub(r"(?s)```.*?```", "", page.read_text())
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
                assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
    assert all(f"(docs/{page.name})" in pages[0].read_text() for page in pages[1:])
