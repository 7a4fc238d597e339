"""Lets MkDocs build the pages as they are written for the repository.

The README becomes the front page, links out of docs/ get their targets, math becomes MathML, and
the Python reference is generated.
"""

from __future__ import annotations

import html
import logging
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import griffe
from latex2mathml.converter import convert
from mkdocs.structure.files import File

ROOT = Path(__file__).resolve().parent.parent
DOXYGEN = ROOT / "build/doxygen"
OUTWARD_LINK = re.compile(r"\[([^\]]*)\]\(\.\./([^)#]*)\)")
MATH = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.S)

log = logging.getLogger("mkdocs.gpdref")


def public_python_names() -> Iterator[tuple[str, Any]]:
    package = griffe.load("gpdref", search_paths=[ROOT / "src/python"], allow_inspection=False)
    for module in (package, package["golden"], package["testing"]):
        for name in map(str, module.exports):
            if not name.startswith("_") and not module[name].is_module:
                yield f"{module.path}.{name}", module[name]


def python_reference() -> str:
    lines = ["# Python reference"]
    for path, item in sorted(public_python_names(), key=lambda entry: entry[0].lower()):
        members = item.all_members.values() if item.is_class else []
        described = item.docstring.value if item.docstring else ""
        if not described:
            log.warning("%s has no docstring", path)
        for member in members:
            is_field = member.is_attribute and "property" not in member.labels
            if not (member.name.startswith("_") or member.docstring or is_field):
                log.warning("%s.%s has no docstring", path, member.name)
        lines.append(f"::: {path}")
    return "\n\n".join(lines)


def cpp_page(name: str, header: str) -> str:
    """The place in the C++ reference of a name that this header must declare."""
    if name.rpartition("::")[2] in (ROOT / header).read_text():
        for compound in ElementTree.parse(DOXYGEN / "tags.xml").getroot():
            scope = compound.findtext("name", "")
            if scope == f"gpdref::{name}":
                return f"cpp/{compound.findtext('filename')}"
            for member in compound.findall("member"):
                if f"{scope}::{member.findtext('name')}" == f"gpdref::{name}":
                    return f"cpp/{member.findtext('anchorfile')}#{member.findtext('anchor')}"
    log.warning("%s does not declare %s", header, name)
    return "cpp/index.html"


def on_files(files: Any, config: Any) -> Any:
    front = (ROOT / "README.md").read_text().replace("](docs/", "](")
    files.append(File.generated(config, "index.md", content=front))
    files.append(File.generated(config, "CHANGELOG.md", abs_src_path=str(ROOT / "CHANGELOG.md")))
    files.append(File.generated(config, "python-reference.md", content=python_reference()))
    for path in (DOXYGEN / "html").rglob("*.*"):
        name = f"cpp/{path.relative_to(DOXYGEN / 'html')}"
        files.append(File.generated(config, name, abs_src_path=str(path)))
    pages = "".join(path.read_text() for path in ROOT.glob("docs/*.md"))
    for target in {target for _, target in OUTWARD_LINK.findall(pages)}:
        if (ROOT / target).is_file() and not target.startswith("include/"):
            source = str(ROOT / target)
            files.append(File.generated(config, f"files/{target}.txt", abs_src_path=source))
    return files


def on_page_markdown(markdown: str, **_: Any) -> str:
    def inward(link: re.Match[str]) -> str:
        text, target = link.groups()
        if target.startswith("include/"):
            return f"[{text}]({cpp_page(text.strip('`'), target)})"
        return f"[{text}](files/{target}.txt)"

    return OUTWARD_LINK.sub(inward, markdown)


def on_page_content(content: str, **_: Any) -> str:
    def mathml(math: re.Match[str]) -> str:
        display = "block" if math[1] == "div" else "inline"
        return str(convert(html.unescape(math[2]), display=display))

    return MATH.sub(mathml, content)
