"""A new machine: no numba, a numba that kills whoever loads it, an empty cache, and no console."""

import importlib.util
import json
import os
import shlex
import shutil
import stat
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from support.freecad import ROOT, App, environment, make_home, run_script
from support.jobs import case_path

import PipeRouteWorkbench as pr
from PipeRouteWorkbench import cli, dependencies
from PipeRouteWorkbench.exchange.files import replacing
from PipeRouteWorkbench.first_run import compiling

pytestmark = pytest.mark.slow
PACKAGES = Path(importlib.util.find_spec("numba").origin).parents[1]
START = """
import sys, FreeCAD
sys.path[:] = [{{{packages!r}: {without!r}}}.get(entry, entry) for entry in sys.path] + [{tests!r}]
from support import driver
from PipeRouteWorkbench.gui.background.numba_offer import NumbaOffer
from support.models import simple_line
driver.set_up()
"""


@pytest.fixture
def in_freecad(tmp_path):
    """Runs source in a FreeCAD that has all of this machine's packages but numba, and a cache of its own."""
    home, without = make_home(tmp_path / "home"), tmp_path / "packages"
    without.mkdir()
    for entry in PACKAGES.iterdir():
        if not entry.name.startswith(("numba", "llvmlite")):
            (without / entry.name).symlink_to(entry)
    start = START.format(packages=str(PACKAGES), without=str(without), tests=str(ROOT / "tests"))

    def run(source, **more):
        return run_script(start + source, home, True, **{"PIPEROUTE_CACHE": str(tmp_path / "cache"), **more})

    run.home = home
    return run


ONE_CLICK = """
assert NumbaOffer.current.isVisible()
driver.press("Not now")
line = simple_line(FreeCAD.newDocument())
panel, offer, said = driver.command("Route"), NumbaOffer.current, set()
print(panel.problem.text())
driver.click_widget(offer.install)
driver.wait_until(lambda: not NumbaOffer.current or said.add(offer.status.text()) or not offer.task, 500)
assert not NumbaOffer.current, offer.status.text()
driver.wait_until(lambda: line.Status == "Routed" or panel.problem.text())
assert line.Status == "Routed", panel.problem.text()
import numba, numpy
print(len(said) > 2, numba.__file__, numpy.__file__)
"""


def test_one_click_installs_numba_and_the_route_goes_on_without_a_restart(in_freecad):
    printed = in_freecad(ONE_CLICK)
    progressed, numba, numpy = printed.splitlines()[-1].split()
    folder = Path(numba).parents[1]
    versioned = [] if App.Version()[:2] == ["0", "20"] else ["py{}{}".format(*sys.version_info)]
    assert folder == Path(in_freecad.home, "AdditionalPythonPackages", *versioned) and progressed == "True"
    advice = "apt install python3-numba" if sys.prefix == "/usr" else "pip install"
    assert "Routing needs the Python package numba" in printed and advice in printed
    assert {entry.name.partition("-")[0] for entry in folder.iterdir()} == {"numba", "llvmlite"}
    assert str(folder) not in numpy
    assert "None True" in in_freecad("print(NumbaOffer.current, 'numba' in sys.modules)")


def test_a_failed_install_says_why_and_leaves_nothing_and_documents_open(in_freecad, tmp_path):
    saved = shutil.copy(ROOT / "tests" / "cad" / "released" / "format-1.FCStd", tmp_path)
    source = f"""
print(FreeCAD.openDocument({saved!r}).Pipeline.Status)
driver.press("Install numba")
driver.settle()
print(NumbaOffer.current.install.isEnabled(), NumbaOffer.current.status.text())
"""
    printed = in_freecad(source, PIP_NO_INDEX="1", PIP_FIND_LINKS=str(tmp_path))
    assert "Routed\nTrue pip could not install numba" in printed and "No matching distribution" in printed
    assert [path for path in (in_freecad.home / "AdditionalPythonPackages").rglob("*") if path.name[:2] != "py"] == []


def test_a_numba_that_was_installed_under_mod_keeps_working(in_freecad):
    old = in_freecad.home / "Mod" / "PipeRoutePackages"
    old.mkdir()
    for entry in PACKAGES.iterdir():
        if entry.name.startswith(("numba", "llvmlite")):
            (old / entry.name).symlink_to(entry)
    source = "line = simple_line(FreeCAD.newDocument()); driver.command('Route'); import numba"
    printed = in_freecad(
        f"{source}; print(line.Status, numba.__file__)", PIPEROUTE_CACHE=os.environ.get("PIPEROUTE_CACHE", "")
    )
    assert f"Routed {old}" in printed


def numba_that(source, folder):
    (folder / "numba").mkdir(parents=True)
    count = f"open({str(folder / 'loads')!r}, 'a').write('x')"
    (folder / "numba" / "__init__.py").write_text(f"import os, signal\n{count}\n{source}\n")
    return lambda: len((folder / "loads").read_text())


FATAL = "os.kill(os.getpid(), signal.SIGKILL)"


def test_where_compiling_is_fatal_only_a_child_dies_and_the_reason_is_given(in_freecad):
    loads = numba_that(FATAL, in_freecad.home / "Mod" / "Fatal")
    source = """
print(driver.messages())
line = simple_line(FreeCAD.newDocument())
print([driver.command(name).problem.text() for name in ("Route", "Check")], line.Status)
"""
    printed = in_freecad(source)
    assert printed.count("cannot compile the routing engine") == printed.count("ended with signal 9") == 3
    before = loads()
    assert "signal 9" in in_freecad("print(driver.messages())") and loads() == before <= len(compiling.GROUPS)


@pytest.mark.parametrize(
    "source, cause",
    [(FATAL, "ended with signal 9"), ("raise ImportError('needs another numpy')", "needs another numpy")],
)
def test_the_command_line_outlives_a_fatal_or_broken_numba(tmp_path, source, cause):
    numba_that(source, tmp_path / "packages")
    env = {**os.environ, "PYTHONPATH": str(tmp_path / "packages"), "PIPEROUTE_CACHE": str(tmp_path)}
    command = [sys.executable, "-m", "PipeRouteWorkbench", "route", case_path("oblique")]
    done = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)
    assert done.returncode == 3 and cause in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize("system, outcome", [("linux", "Routed"), ("darwin", "could not be started")])
def test_where_no_child_can_be_started_only_macos_refuses(monkeypatch, system, outcome):
    monkeypatch.setattr(sys, "executable", "/no/such/freecad")
    monkeypatch.setattr(compiling, "_ready", set())
    monkeypatch.setattr(compiling, "sys", SimpleNamespace(platform=system))
    try:
        said = pr.route_job(pr.read_job(case_path("oblique"))).pipelines[0].status.title()
    except pr.MissingDependency as error:
        said = str(error)
    assert outcome in said


EVERYTHING = """
import json, sys
sys.path.append("tests")
from support.freecad import App
from support.jobs import case, routed, total_cost
from support.models import simple_line
import PipeRouteWorkbench as pr

simple_line(App.newDocument())
costs = list(map(total_cost, [pr.route(), routed(case("one-inlet")), routed(case("oblique"), engine="paper")]))
modules = [module for name, module in sys.modules.items() if name.startswith("PipeRouteWorkbench.engine")]
kernels = [own for module in modules for own in vars(module).values() if hasattr(own, "py_func")]
kernels = [own for own in kernels if own.stats.cache_path]
print(json.dumps([costs, len(kernels), sorted({own.__name__ for own in kernels if own.stats.cache_misses})]))
"""


def test_two_programs_that_compile_at_once_leave_a_whole_cache_and_a_damaged_one_mends(tmp_path):
    env = environment(make_home(tmp_path / "home", None), PIPEROUTE_CACHE=str(tmp_path / "cache"))

    def run(count):
        started = [
            subprocess.Popen([sys.executable, "-c", EVERYTHING], cwd=ROOT, env=env, stdout=subprocess.PIPE, text=True)
            for _ in range(count)
        ]
        return [
            json.loads(next(line for line in own.communicate()[0].splitlines() if line[:2] == "[[")) for own in started
        ]

    first, second = run(2)
    costs, kernels, compiled_here = first
    assert first == second == run(1)[0] and kernels > 20 and compiled_here == []
    for path in [*(tmp_path / "cache").rglob("*.run_steps-*.nbi"), *(tmp_path / "cache").rglob("*.expand-*.nbc")]:
        path.write_bytes(path.read_bytes()[:40])
    assert run(1) == [[costs, kernels, ["expand", "run_steps"]]]


@pytest.mark.parametrize("system", ["AppImage", "Windows", "macOS"])
def test_the_command_for_installing_by_hand(monkeypatch, system):
    monkeypatch.setattr(sys, "prefix", "/opt/Free CAD")
    monkeypatch.setattr(sys, "executable", "/opt/Free CAD/bin/freecad")
    monkeypatch.setattr(dependencies, "pip_command", lambda: ["/opt/Free CAD's/bin/python", "-m", "pip"])
    monkeypatch.setenv("APPIMAGE", "/home/a b/FreeCAD.AppImage" if system == "AppImage" else "")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", {"Windows": "win32", "macOS": "darwin"}.get(system, "linux"))
        line = dependencies.numba_advice().splitlines()[-1].strip()
    if system == "Windows":
        assert line.startswith("& '/opt/Free CAD''s/bin/python' -m pip install")
    else:
        start = ["/home/a b/FreeCAD.AppImage", "python"] if system == "AppImage" else ["/opt/Free CAD's/bin/python"]
        assert shlex.split(line)[: len(start) + 3] == [*start, "-m", "pip", "install"]
    words = shlex.split(line)
    assert words[words.index("--only-binary") + 1] == ":all:" and words[-2] == "numba"
    assert words[words.index("--target") + 1] == str(dependencies.package_folder()) and "/Mod/" not in line


@pytest.mark.parametrize("arguments, status", [(["route"], 2), (["--help"], 0), (["route", "gone.json"], 2), (None, 1)])
def test_without_standard_output_or_error(monkeypatch, tmp_path, arguments, status):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert cli.main(arguments or ["route", str(case_path("boxed-in")), "-o", str(tmp_path / "a.FCStd")]) == status
    assert (tmp_path / "a.FCStd").exists() == (arguments is None)


def test_an_export_is_not_written_in_a_private_folder(tmp_path):
    """Windows hands a folder's access list to what is made in it, and a rename keeps that."""
    (tmp_path / "usual").mkdir()
    with replacing(tmp_path / "bill.csv") as scratch:
        scratch.write_text("shared")
        assert stat.S_IMODE(scratch.parent.stat().st_mode) == stat.S_IMODE((tmp_path / "usual").stat().st_mode) != 0o700
