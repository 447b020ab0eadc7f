"""Finds FreeCAD and numba, or says how to get them."""

from __future__ import annotations

import os
import shutil
import sys
from importlib import import_module
from pathlib import Path
from typing import Any, Iterator

from .model.errors import MissingDependency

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


def _add_own_modules(freecad: Any) -> None:
    """Loaded by another program, Debian's library does not find its modules, and would drop a document's Bodies."""
    shared = Path(freecad.getResourceDir())
    known = {os.path.realpath(folder) for folder in sys.path}
    if (shared / "Mod" / "Draft" / "Draft.py").exists() and os.path.realpath(shared / "Mod" / "Draft") not in known:
        modules = [str(folder) for folder in sorted((shared / "Mod").iterdir())]
        sys.path += [str(shared / "Ext"), str(shared / "Mod"), *modules]
        freecad.__ModDirs__ = [*getattr(freecad, "__ModDirs__", []), *modules]


def need_numba() -> None:
    try:
        import_module("numba")
    except ImportError as error:
        raise MissingDependency(f"Routing needs the Python package numba ({error}). {_numba_advice()}") from None


def _freecad_folders() -> Iterator[Path]:
    yield from map(Path, filter(None, [os.environ.get("FREECAD_LIB")]))
    programs = filter(None, map(shutil.which, ("freecadcmd", "FreeCADCmd", "freecad", "FreeCAD")))
    for home in [Path(sys.prefix), *(Path(program).resolve().parent.parent for program in programs)]:
        yield from (home / "lib", home / "bin")
    yield from map(Path, _USUAL)


def _numba_advice() -> str:
    freecad = sys.modules.get("FreeCAD")
    if sys.prefix == "/usr" and Path("/etc/debian_version").exists():
        return "Install it with\n\n    sudo apt install python3-numba\n\nand start again."
    if freecad is None:
        return f'Install it with\n\n    "{sys.executable}" -m pip install numba\n\nand start again.'
    bundled = Path(freecad.getHomePath(), "bin", "python.exe" if os.name == "nt" else "python")
    python = bundled if bundled.exists() else "python3"
    pin = f' "numpy=={import_module("numpy").__version__}"'  # another numpy would break FreeCAD's own modules
    return (
        f'Close FreeCAD and run this in a terminal:\n\n    "{python}" -m pip install --target '
        f'"{Path(freecad.getUserAppDataDir(), "Mod", "PipeRoutePackages")}" numba{pin}'
    )
