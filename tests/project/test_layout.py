import re
import sys

INCLUDE = re.compile(r'#include "((?:gpdref/)?\w+)/')


def test_includes_point_the_way_that_the_architecture_page_shows(root):
    table = (root / "docs/architecture.md").read_text().partition("## The rooms")[2]
    rows = re.findall(r"(?m)^\| `(\w+)` \|.*\|(.*)\|$", table.partition("\n## ")[0])
    assert {room for room, _ in rows} == {path.name for path in root.glob("src/*")}
    level = {room: i for i, (room, _) in enumerate(rows)}
    for i, (_, headers) in enumerate(rows):
        level |= {f"gpdref/{name}": i for name in re.findall(r"`(\w+)`", headers)}
    for top in ("src", "include"):
        for path in root.glob(f"{top}/*/**/*pp"):
            parts = path.relative_to(root / top).parts
            if top == "include" and len(parts) == 2:
                continue
            own = level[parts[0] if top == "src" else f"gpdref/{parts[1]}"]
            for used in set(INCLUDE.findall(path.read_text())) - {"gpdref"}:
                assert level[used] <= own, f"{path} includes {used}"


def test_public_headers_include_no_private_ones(root):
    for path in root.glob("include/**/*.hpp"):
        assert not re.search(r'#include "(?!gpdref/)', path.read_text()), path


def test_no_formula_is_chosen_by_comparing_orders(root):
    """A third order would silently take the other branch."""
    for path in [*root.glob("src/**/*pp"), *root.glob("include/**/*pp")]:
        assert not re.search(r"[=!]=\s*Order::|loops\(\) *[=!<>]=? *\d", path.read_text()), path


def test_routes_know_no_kind_of_input(root):
    kinds = re.compile(r"DoubleDistribution|input_of\(|is_sampled|probe")
    for folder in ("series", "towers", "towers/double", "solver"):
        for path in root.glob(f"src/{folder}/*pp"):
            assert path.stem == "closed_forms" or not kinds.search(path.read_text()), path


def test_only_its_own_files_know_the_form_factor(root):
    for folder in ("towers", "towers/double", "solver", "checks/golden", "checks/compare"):
        for path in root.glob(f"src/{folder}/*pp"):
            code = re.sub(r'(?m)^(?!#include)(.*?)".*"', r"\1", path.read_text())
            assert "compton" in path.stem or not re.search(r"(?i)compton|form_factor", code), path


def test_each_mutant_still_has_its_place_in_the_code(shell, root):
    assert shell(f"'{sys.executable}' tools/mutate.py --list", cwd=root)
