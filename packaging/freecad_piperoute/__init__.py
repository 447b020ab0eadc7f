"""Installed as `freecad.piperoute`, the only name under which FreeCAD finds an add-on from pip."""

import PipeRouteWorkbench.cad.proxies  # noqa: F401  (so that saved proxies are restored)
