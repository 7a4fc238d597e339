"""Runs the commands and the code of the README and the docs.

A comment above a block may mark it: "slow" needs --slow, and "checkout" is run by tests/install.
A "console" block shows commands after "$ " with their output, in which "..." stands for any lines.
The console blocks of a page share a folder, which also holds each block marked "file:NAME".
"""

import re
import shutil
import sys
from pathlib import Path

import pytest

COMMANDS = "evolve compton input asymptotic tabulate verify study fit operator golden compare audit"


@pytest.fixture
def run(shell, root, tmp_path):
    """Runs a script in a folder that looks like the checkout, after it has been built."""
    (tmp_path / "build").symlink_to(Path(shutil.which("gpdref")).parent)
    shutil.copytree(root / "reference", tmp_path / "reference")
    for folder in ("include", "tests"):
        (tmp_path / folder).symlink_to(root / folder)
    return lambda script: shell(script, cwd=tmp_path)


def shown_commands(block):
    return re.findall(r"(?m)^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block.text)


def test_the_output_shown_is_the_real_one(console_page, blocks, shell, tmp_path):
    for block in (block for block in blocks if block.page == console_page):
        if block.mark.startswith("file:"):
            (tmp_path / block.mark.removeprefix("file:")).write_text(block.text)
        for command, shown in shown_commands(block) if block.language == "console" else []:
            printed = shell(f"{{ {command}\n}} 2>&1", cwd=tmp_path)
            pattern = "".join(
                "(?:.*\n)*?" if line == "..." else re.escape(line) + " *\n"
                for line in shown.splitlines()
            )
            assert re.fullmatch(pattern, printed), f"{command}\n{printed}"


@pytest.mark.long
def test_a_block_runs(block, blocks, run, build_program, root, tmp_path, pytestconfig):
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
    elif block.language == "yaml":
        shown = "".join(other.text for other in blocks if other.language in ("console", "sh"))
        steps = re.findall(r"(?m)^ *- run: (.*)", block.text)
        assert steps
        assert all(step in shown or step.startswith("pip install") for step in steps)
    elif block.language == "toml" and "[[case]]" in block.text:
        run("gpdref golden generate . && gpdref golden check .")
    elif block.language == "toml":
        run(f"gpdref evolve --model {name} --nmax 10")
    else:
        assert block.language == "cmake"
        examples = "".join(path.read_text() for path in root.glob("examples/*/CMakeLists.txt"))
        for line in block.text.splitlines():
            assert line.partition("#")[0].strip() in examples


@pytest.mark.long
@pytest.mark.parametrize("command", COMMANDS.split())
def test_the_help_has_an_example_that_runs(command, run, root, tmp_path, pytestconfig):
    assert re.findall(r"(?m)^  ([a-z]+) ", run("gpdref --help")) == COMMANDS.split()
    example = run(f"gpdref {command} --help").partition("Example:")[2].strip()
    assert example.startswith(f"gpdref {command} ")
    if command == "golden" and not pytestconfig.getoption("slow"):
        pytest.skip("the CTest test golden_tables runs the same")
    if command == "audit":
        pytest.skip("it needs a code, and the tutorial runs one")
    shutil.copy(root / "tests/data/apfelxx_lo_fine.dat", tmp_path / "theirs.dat")
    run(example)


@pytest.mark.parametrize("command", COMMANDS.split())
def test_the_example_of_the_help_can_be_pasted(command, shell):
    example = shell(f"gpdref {command} --help").partition("Example:\n")[2]
    assert re.fullmatch(rf"  gpdref {command} .*\n", example)


def test_the_help_shows_the_common_options_first_and_accepts_those_it_leaves_out(run):
    text = run("gpdref evolve --help")
    assert text.index("Common options:") < text.index("--xi") < text.index("--gluon-mu")
    assert "--nmax" not in run("gpdref input --help")
    assert "quark" in run("gpdref input --x 0.7 --nmax 10 --order lo")


def test_the_manual_stays_short(root):
    pages = [root / "README.md", *root.glob("docs/*.md")]
    assert sum(len(page.read_text().split()) for page in pages) <= 23700


def test_links_lead_somewhere(root):
    pages = [root / "README.md", *root.glob("docs/*.md")]
    for page in pages:
        prose = re.sub(r"(?s)```.*?```", "", page.read_text())
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
            if path.startswith("https://"):
                continue
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
                assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
    assert all(f"(docs/{page.name})" in pages[0].read_text() for page in pages[1:])
