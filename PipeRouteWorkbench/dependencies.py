"""Finds FreeCAD and numba, or says how to get them."""

from __future__ import annotations

import os
import shlex
import shutil
import string
import sys
from functools import lru_cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Iterator

from .model.errors import MissingDependency

_PLAIN = set(string.ascii_letters + "-")  # what PowerShell takes without quotes
_USUAL = ("/usr/lib/freecad/lib", "/usr/lib/freecad-python3/lib", "/usr/lib64/freecad/lib64", "/usr/local/lib")


def need_freecad() -> None:
    """Make `import FreeCAD` work in a plain Python, and `import Draft` with it."""
    try:
        freecad = import_module("FreeCAD")
    except ImportError:
        folder = next((f for f in _freecad_folders() if any(f.glob("FreeCAD.so")) or any(f.glob("FreeCAD.pyd"))), None)
        sys.path += [str(folder)] if folder else []
        try:
            freecad = import_module("FreeCAD")
        except ImportError as error:
            raise MissingDependency(
                f"CAD files need FreeCAD, which {sys.executable} cannot load ({error}). Install FreeCAD and use "
                "its Python, set FREECAD_LIB to its lib folder, or run PipeRouteCmd.py with FreeCADCmd."
            ) from None
    _add_own_modules(freecad)


@lru_cache(maxsize=None)
def _add_own_modules(freecad: Any) -> None:
    """Loaded by another program, Debian's library does not find its modules, and would drop a document's Bodies."""
    shared = Path(freecad.getResourceDir())
    known = {os.path.realpath(folder) for folder in sys.path}
    if (shared / "Mod" / "Draft" / "Draft.py").exists() and os.path.realpath(shared / "Mod" / "Draft") not in known:
        modules = [str(folder) for folder in sorted((shared / "Mod").iterdir())]
        sys.path += [str(shared / "Ext"), str(shared / "Mod"), *modules]
        freecad.__ModDirs__ = [*getattr(freecad, "__ModDirs__", []), *modules]


def _freecad_folders() -> Iterator[Path]:
    yield from map(Path, filter(None, [os.environ.get("FREECAD_LIB")]))
    programs = filter(None, map(shutil.which, ("freecadcmd", "FreeCADCmd", "freecad", "FreeCAD")))
    for home in [Path(sys.prefix), *(Path(program).resolve().parent.parent for program in programs)]:
        yield from (home / "lib", home / "bin")
    yield from map(Path, _USUAL)


def has_numba() -> bool:
    """Without loading it, which can be fatal; see first_run/compiling.py."""
    return find_spec("numba") is not None


def need_numba() -> None:
    if not has_numba():
        raise MissingDependency(f"Routing needs the Python package numba. {numba_advice()}")


def numba_advice() -> str:
    if sys.prefix == "/usr" and Path("/etc/debian_version").exists():
        return "To install it by hand, run this in a terminal:\n\n    sudo apt install python3-numba"
    if "freecad" in Path(sys.executable or "").name.lower() or _bundled_python():
        # An AppImage's own files are gone once it ends, and its name starts its Python.
        image = os.environ.get("APPIMAGE")
        command = [*([image, "python", "-m", "pip"] if image else pip_command()), *pip_arguments(package_folder())]
    else:
        command = [sys.executable, "-m", "pip", "install", "--only-binary", ":all:", "numba"]
    if sys.platform == "win32":
        line = " ".join("'{}'".format(word.replace("'", "''")) if set(word) - _PLAIN else word for word in command)
        return f"To install it by hand, run this in PowerShell and start again:\n\n    & {line}"
    return f"To install it by hand, run this in a terminal and start again:\n\n    {shlex.join(command)}"


def package_folder() -> Path:
    """The Addon Manager's. It comes last on the path, so nothing in it can replace a package of FreeCAD's."""
    freecad = sys.modules["FreeCAD"]
    folder = Path(freecad.getUserAppDataDir(), "AdditionalPythonPackages")
    return folder if list(freecad.Version()[:2]) == ["0", "20"] else folder / "py{}{}".format(*sys.version_info)


def pip_command() -> list[str]:
    if os.environ.get("SNAP_REVISION"):
        return ["pip"]
    name = "python{}.{}".format(*sys.version_info)
    beside = Path(sys.base_prefix, "bin", name)
    return [str(_bundled_python() or (beside if beside.is_file() else shutil.which(name) or "python3")), "-m", "pip"]


def pip_arguments(target: Path) -> list[str]:
    """Wheels only: an Intel Mac then gets the last numba that has one, where pip would try to build LLVM."""
    python = "{}.{}.{}".format(*sys.version_info)
    wanted = ["numba", f"numpy=={import_module('numpy').__version__}"]
    options = ["--disable-pip-version-check", "--only-binary", ":all:", "--python-version", python]
    return ["install", *options, "--upgrade", "--target", str(target), *wanted]


def _bundled_python() -> Path | None:
    freecad = sys.modules.get("FreeCAD")
    python = (
        Path(freecad.getHomePath(), "bin", "python.exe" if sys.platform == "win32" else "python") if freecad else None
    )
    return python if python and python.is_file() else None
