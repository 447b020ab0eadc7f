# FreeCAD restores a saved proxy only from a module that it has loaded or finds under Mod,
# and a symbolic link there may lead elsewhere.
import PipeRouteWorkbench.cad.proxies  # noqa: F401
