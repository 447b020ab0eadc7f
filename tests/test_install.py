"""The three ways to install, each from a git repository of the working tree and away from the checkout."""

import os
import re
import shutil
import subprocess
import sys
from datetime import date

import pytest
from support.freecad import ROOT, App, environment, make_home, run_script
from support.jobs import case_path

import PipeRouteWorkbench as pr

pytestmark = pytest.mark.slow
IN_THE_GUI = """
import sys, FreeCAD, FreeCADGui, PipeRouteWorkbench as pr
assert pr.__file__.startswith({where!r}), pr.__file__
assert not [name for name in sys.modules if name.startswith(("numba", "PipeRouteWorkbench.engine"))]
doc = FreeCAD.openDocument({saved!r})
assert type(doc.Pipeline.Proxy).__name__ == "Pipeline" and type(doc.Pipeline.ViewObject.Proxy).__name__ == "View"
FreeCADGui.activateWorkbench("PipeRouteWorkbench")
from PySide import QtGui
assert not QtGui.QPixmap(FreeCADGui.Command.get("PipeRoute_Route").getInfo()["pixmap"]).isNull()
assert pr.route(doc).complete, doc.Pipeline.Message
assert doc.Pipeline.Shape.Volume > 0 and doc.Pipeline.ViewObject.Visibility
print("found")
"""


def call(*command, **more):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=900, **more)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def files_in(folder):
    """Less Python's own byte code, which it writes only where it may."""
    return sorted(path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source") / "PipeRoute"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info"))
    who = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], [*who, "commit", "-m", "The working tree"]):
        call("git", *step, cwd=folder)
    return folder


def test_a_read_only_clone_in_mod(repository, tmp_path):
    home = make_home(tmp_path / "home", None)
    addon, cache = (
        home / "Mod" / "PipeRoute",
        {"PIPEROUTE_CACHE": str(tmp_path / "cache")},
    )
    call("git", "clone", repository, addon)
    call("chmod", "-R", "a-w", addon)
    files = files_in(addon)  # root may write anyway, so see that nothing was written
    command = [
        "freecadcmd",
        addon / "PipeRouteCmd.py",
        "--",
        "route",
        case_path("one-inlet"),
        "-o",
        tmp_path / "a.FCStd",
    ]
    assert "Compiling" in call(*command, env=environment(home, **cache), cwd=tmp_path).stderr
    assert "Compiling" not in call(*command, env=environment(home, **cache), cwd=tmp_path).stderr
    assert "found" in run_script(
        IN_THE_GUI.format(where=str(addon), saved=str(tmp_path / "a.FCStd")), home, True, **cache
    )
    assert files_in(addon) == files
    call("chmod", "-R", "u+w", addon)


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_with_pip(repository, tmp_path, way):
    call(sys.executable, "-m", "venv", "--system-site-packages", tmp_path / "venv")
    pip, source = tmp_path / "venv" / "bin" / "pip", f"git+{repository.as_uri()}"
    if way == "wheel":
        call(pip, "wheel", "--no-deps", "-w", tmp_path, repository)
        (source,) = tmp_path.glob("*.whl")
    call(pip, "install", source)
    home, cache = make_home(tmp_path / "home", None), {"PIPEROUTE_CACHE": str(tmp_path / "cache")}
    call(
        pip.with_name("piperoute"),
        "route",
        case_path("one-inlet"),
        "-o",
        "a.FCStd",
        cwd=tmp_path,
        env=environment(home, **cache),
    )
    (packages,) = (tmp_path / "venv").glob("lib/python*/site-packages")
    script = IN_THE_GUI.format(where=str(packages), saved=str(tmp_path / "a.FCStd"))
    assert "found" in run_script(script, home, True, options=["-P", str(packages)], **cache)


def test_an_update_to_a_callee_never_runs_a_stale_kernel(repository, tmp_path):
    addon = shutil.copytree(repository, tmp_path / "addon")
    code = (
        "from PipeRouteWorkbench.engine.maze.lee import expand; from PipeRouteWorkbench.engine.space.lattice import *;"
        "line = make_lattice([[0.0], [0.0], [0.0, 1.0]]); print(expand(open_flags(line), line.stride, 0))"
    )
    env = {**os.environ, "PIPEROUTE_CACHE": str(tmp_path / "cache"), "PYTHONDONTWRITEBYTECODE": "1"}
    assert call(sys.executable, "-c", code, cwd=addon, env=env).stdout == "[1 2]\n"
    callee = addon / "PipeRouteWorkbench" / "engine" / "space" / "lattice.py"
    callee.write_text(callee.read_text(encoding="utf-8").replace("else node + stride[axis]", "else -1"))
    assert call(sys.executable, "-c", code, cwd=addon, env=env).stdout == "[1 0]\n"


WITHOUT_THE_ADD_ON = """
import FreeCAD, FreeCADGui
from pivy import coin
doc = FreeCAD.openDocument({saved!r})
for obj in doc.Objects:
    obj.ViewObject.Visibility = obj.Name == "Pipeline"
FreeCADGui.updateGui()
count = coin.SoGetPrimitiveCountAction()
count.apply(doc.Pipeline.ViewObject.RootNode)
print(type(doc.Pipeline.Proxy).__name__, count.getTriangleCount() > 100)
"""


def test_without_the_add_on_the_gui_still_draws_the_pipes(tmp_path):
    saved = shutil.copy(ROOT / "tests" / "cad" / "released" / "format-1.FCStd", tmp_path)
    assert "NoneType True" in run_script(
        WITHOUT_THE_ADD_ON.format(saved=saved), make_home(tmp_path / "home", None), True
    )


def test_freecad_reads_the_metadata():
    metadata = App.Metadata(str(ROOT / "package.xml"))
    assert (metadata.Name, metadata.Version, metadata.Urls) == ("PipeRoute", pr.__version__, [])
    assert (
        date.fromisoformat(re.search("<date>(.*)</date>", (ROOT / "package.xml").read_text(encoding="utf-8"))[1]).year
        >= 2026
    )
    assert metadata.Content["workbench"][0].Classname == "PipeRouteWorkbench" and (ROOT / metadata.Icon).is_file()


def test_numba_is_optional_for_the_addon_manager():
    """The Addon Manager's numba has no wheel for an Intel Mac. The workbench's own button finds one that has."""
    listed = re.findall(r"<depend(.*?)>(\w+)<", (ROOT / "package.xml").read_text(encoding="utf-8"))
    assert listed == [("", "numpy"), (' optional="true"', "numba")]
