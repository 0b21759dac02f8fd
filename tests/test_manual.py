"""The manual says what the code does."""

import re
import runpy
import shutil

import pytest
from support import ROOT

from fluecheck.core.plugin import Hooks
from fluecheck.core.registry import with_calculations

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = {page.name: page.read_text(encoding="utf-8") for page in PAGES}
refreshed = runpy.run_path(ROOT / "tools" / "manual.py")["refreshed"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_fresh_and_its_links_lead_somewhere(page):
    text = MANUAL[page.name]
    assert text == refreshed(text), "run tools/manual.py"
    for target in re.findall(r"\]\(([\w/.-]+)", text):
        assert (page.parent / target).exists()


@pytest.mark.parametrize(
    ("name", "made"),
    [
        ("auditing", "report.html"),
        ("signing", "next.toml"),
        ("sizing", "mends"),
        ("risk", "risk.html"),
        ("calculations", "burner.html"),
        ("portfolio", "results.json"),
    ],
)
def test_the_python_example_runs(name, made, pango, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for code in re.findall(r"```python\n(.*?)```", MANUAL[f"{name}.md"], flags=re.S):
        exec(code, {})
    assert (tmp_path / made).exists()


def test_the_strategys_example_runs(tmp_path):
    (code,) = re.findall(r"```python\n(.*?)```", MANUAL["agreement.md"], flags=re.S)
    (tmp_path / "example.py").write_text(code, encoding="utf-8")
    assert "test_the_gas_cools" in runpy.run_path(str(tmp_path / "example.py"))


def test_every_hook_and_every_warning_is_in_the_manual():
    for hook in (name for name in vars(Hooks) if name.startswith("fluecheck_")):
        assert f"`{hook}`" in MANUAL["plugins.md"]
    source = "".join(
        path.read_text(encoding="utf-8")
        for folder in ("core", "plugins", "rules")
        for path in (ROOT / folder).rglob("*.py")
    )
    codes = set(re.findall(r'(?:\.warn|Notice)\(\s*"([\w-]+)"', source))
    assert len(codes) > 10
    for code in codes:
        assert f"`{code}`" in MANUAL["auditing.md"] + MANUAL["calculations.md"]


def test_the_map_of_the_texts_names_only_what_exists_and_every_calculation_of_theirs():
    registry, page = with_calculations(), MANUAL["sources.md"]
    assert set(re.findall(r"`calc ([\w-]+)`", page)) == set(registry.calcs) - {
        "gas-combustion",
        "vortex-shedding",
    }
    assert set(re.findall(r"`(\w+-[\w-]+)`", page)) <= {*registry.checks, *registry.methods}
