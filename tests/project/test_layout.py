import re
import sys

INCLUDE = re.compile(r'#include "(?:gpdref/)?(\w+)/')
UMBRELLA = re.compile(r'#include "gpdref/(gpdref|multiprecision).hpp')


def test_includes_point_the_way_that_the_architecture_page_shows(root):
    table = (root / "docs/architecture.md").read_text().partition("## Folders")[2]
    rows = re.findall(r"(?m)^\| (`[^|]+)\|", table.partition("\n## ")[0])
    level = {name: i for i, row in enumerate(rows) for name in re.findall(r"`(\w+)`", row)}
    assert set(level) == {path.name for path in root.glob("src/*")}
    for folder in level:
        for path in [*root.glob(f"src/{folder}/*pp"), *root.glob(f"include/*/{folder}/**/*pp")]:
            text = path.read_text()
            for used in INCLUDE.findall(UMBRELLA.sub('#include "records/', text)):
                assert used == folder or level[used] < level[folder], f"{path} includes {used}"


def test_public_headers_include_no_private_ones(root):
    for path in root.glob("include/**/*.hpp"):
        assert not re.search(r'#include "(?!gpdref/)', path.read_text()), path


def test_no_formula_is_chosen_by_comparing_orders(root):
    """A third order would silently take the other branch."""
    for path in [*root.glob("src/**/*pp"), *root.glob("include/**/*pp")]:
        assert not re.search(r"[=!]=\s*Order::|loops\(\) *[=!<>]=? *\d", path.read_text()), path


def test_routes_know_no_kind_of_input(root):
    kinds = re.compile(r"DoubleDistribution|input_of\(|is_sampled|probe")
    for folder in ("series", "towers", "planning", "fast_towers", "solver", "evolvers", "compton"):
        for path in root.glob(f"src/{folder}/*pp"):
            assert not kinds.search(path.read_text()), path


def test_only_its_own_files_know_the_form_factor(root):
    for folder in ("towers", "planning", "fast_towers", "solver", "golden", "compare"):
        for path in root.glob(f"src/{folder}/*pp"):
            code = re.sub(r'(?m)^(?!#include)(.*?)".*"', r"\1", path.read_text())
            assert not re.search(r"(?i)compton|form_factor", code), path


def test_each_mutant_still_has_its_place_in_the_code(shell, root):
    assert shell(f"'{sys.executable}' tools/mutate.py --list", cwd=root)
