"""What the Python tests share. They find the command on the PATH."""

import csv
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FENCE = re.compile(r"^(?:<!-- ([^\n]*) -->\n)?( *)```(\w*)\n(.*?)^\2```$", re.M | re.S)


@dataclass
class Block:
    """Fenced code in the manual. `mark` is the comment on the line above it."""

    page: str
    line: int
    language: str
    mark: str
    text: str


def manual_blocks():
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        text = page.read_text()
        for found in FENCE.finditer(text):
            mark, indent, language, code = found.groups()
            line = text.count("\n", 0, found.start(3)) + 1
            yield Block(page.name, line, language, mark or "", re.sub(f"(?m)^{indent}", "", code))


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run what takes minutes")


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not item.config.getoption("--slow"):
        pytest.skip("it takes minutes; add --slow")


def pytest_generate_tests(metafunc):
    if "block" in metafunc.fixturenames:
        blocks = [
            block
            for block in manual_blocks()
            if block.language != "console" and not block.mark.startswith("file:")
        ]

        metafunc.parametrize("block", blocks, ids=[f"{b.page}:{b.line}" for b in blocks])
    if "console_page" in metafunc.fixturenames:
        pages = {block.page for block in manual_blocks() if block.language == "console"}
        metafunc.parametrize("console_page", sorted(pages))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def blocks():
    return list(manual_blocks())


@pytest.fixture(scope="session")
def shell():
    def run(script, cwd=None, env=None, status=0):
        done = subprocess.run(
            ["bash", "-eo", "pipefail", "-c", script],
            cwd=cwd,
            env=env,
            text=True,
            capture_output=True,
            stdin=subprocess.DEVNULL,
        )
        assert done.returncode == status, f"{script}\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}"
        return done.stdout

    return run


@pytest.fixture(scope="session")
def build_folder():
    return Path(shutil.which("gpdref")).parent


@pytest.fixture(scope="session")
def compiler(build_folder):
    return (build_folder / "compile-command").read_text()


@pytest.fixture
def build_program(shell, compiler, build_folder, tmp_path):
    """Links a C++ file with the library beside the command, and gives the program."""

    def build(source):
        libraries = (build_folder / "link-arguments").read_text()
        shell(f"{compiler} '{source}' {libraries} -o program", cwd=tmp_path)
        return tmp_path / "program"

    return build


@pytest.fixture(scope="session")
def records():
    def read(name):
        lines = (ROOT / "tests/data" / name).read_text().splitlines()
        return list(csv.DictReader(line for line in lines if not line.startswith("#")))

    return read
