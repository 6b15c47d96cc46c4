"""The manual is true: its examples run, its links lead somewhere, and it names what exists."""

import ast
import doctest
import importlib
import re
import shlex
import shutil
from pathlib import Path

import pytest

import pebblemotion as pm
from pebblemotion.cli import commands

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name
)
def test_python_examples_run(page, checkout):
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), {})


@pytest.mark.parametrize("page", ["README.md", "docs/cli.md", "docs/simulation.md"])
def test_command_examples_succeed(page, checkout, cli):
    lines = [line for block in blocks(ROOT / page, "sh") for line in block.splitlines()]
    lines = [line + " --seconds 20" * ("--compare" in line) for line in lines]  # Or it takes long.
    examples = [shlex.split(line, comments=True) for line in lines if line.startswith("pebblemo")]
    assert examples
    for _, *arguments in examples:
        status, _, complaint = cli(*arguments)
        assert status == 0, (arguments, complaint)


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


@pytest.mark.parametrize(
    "module", ["", ".model.instance", ".families.catalogue", ".fleet.fleet", ".simulation.simulate"]
)
def test_docstring_examples(module):
    failed, tried = doctest.testmod(importlib.import_module(f"pebblemotion{module}"))
    assert (failed, tried > 0) == (0, True)


def test_every_public_name_is_typed_and_documented():
    stub = ast.parse(Path(pm.__file__).with_suffix(".pyi").read_text())
    assert ast.literal_eval(stub.body[-1].value) == sorted(pm.__all__)
    manual = (ROOT / "docs/python.md").read_text()
    for name in pm.__all__:
        assert getattr(pm, name)
        assert f"`{name}" in manual


@pytest.mark.parametrize(
    "command", [path.stem for path in sorted(Path(commands.__file__).parent.glob("[a-z]*.py"))]
)
def test_every_option_is_documented(command, cli):
    manual = "".join(page.read_text() for page in PAGES)
    assert f"pebblemotion {command}" in (ROOT / "docs/cli.md").read_text()
    options = set(re.findall(r"--[a-z-]+", cli(command, "--help")[1]))
    assert {option for option in options if not re.search(rf"{option}\b", manual)} == set()
