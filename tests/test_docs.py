import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support.freecad import ROOT, environment, make_home
from support.jobs import routed

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.model.rules import RULE_NAMES

PAGES = {page: page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def examples(language):
    blocks = [
        (page, code) for page, text in PAGES.items() for code in re.findall(rf"```{language}\n(.*?)```", text, re.S)
    ]
    assert blocks
    return [pytest.param(code, id=page.name) for page, code in blocks]


@pytest.mark.parametrize("code", examples("python"))
@pytest.mark.slow
def test_macros_run_and_their_own_assertions_hold(code, doc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "assert " in code
    exec(code, {})


@pytest.mark.parametrize("code", examples("json"))
def test_jobs_are_routed(code):
    assert routed(json.loads(code)).complete


@pytest.mark.parametrize("code", examples("sh"))
@pytest.mark.slow
def test_commands_run(code, tmp_path):
    for name in ("PipeRouteWorkbench", "PipeRouteCmd.py", "tests"):
        (tmp_path / name).symlink_to(ROOT / name)
    env = environment(make_home(tmp_path / "home", None))
    subprocess.run(
        ["sh", "-ec", code.replace("python3", sys.executable)], cwd=tmp_path, env=env, check=True, timeout=600
    )
    assert all((tmp_path / name).stat().st_size for name in re.findall(r"(?:-o|--report|--bom) (\S+)", code))


def test_links_and_named_modules_exist():
    for page, text in PAGES.items():
        for target in re.findall(r"\]\(([^)#]+)", text):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
    for module in re.findall(r"`([\w./]+\.py)`", PAGES[ROOT / "docs" / "method.md"]):
        assert Path(ROOT, "PipeRouteWorkbench", "engine", module).exists()


def test_links_to_sections_find_their_headings():
    def sections(text):
        headings = re.findall(r"^#+ (.+)$", text, re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    lost = [
        f"{page.name}: {target}#{section}"
        for page, text in PAGES.items()
        for target, section in re.findall(r"\]\(([^)#]*)#([^)]+)\)", text)
        if section not in sections((page.parent / target).read_text(encoding="utf-8") if target else text)
    ]
    assert lost == []


def test_every_public_name_and_rule_is_described():
    manual = "".join(PAGES.values())
    assert [name for name in [*pr.__all__, *RULE_NAMES] if not re.search(rf"[`.]{name}\b", manual)] == []
