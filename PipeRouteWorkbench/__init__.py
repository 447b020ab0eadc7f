"""PipeRoute's macro API; docs/api.md describes it. Lengths are in mm.

Names are imported on first use, so that importing the package costs FreeCAD's start-up nothing.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

__version__ = "1.0.0"

_MODULES = {
    "model.errors": ("PipeRouteError", "InputError", "MissingDependency", "Cancelled"),
    "model.remedies": ("Remedy",),
    "exchange.job_file": ("read_job",),
    "exchange.report": ("write_report",),
    "jobs": ("route_job",),
    "cad.objects.pipeline": ("outcome",),
    "cad.objects.rules": ("set_rules",),
    "cad.objects.separation": ("set_separation", "separations"),
    "cad.upkeep.observer": ("out_of_date",),
    "cad.operations.make_nozzle": ("make_nozzle", "set_size", "set_face"),
    "cad.operations.stubs": ("make_stub", "set_stub"),
    "cad.operations.line_numbers": ("number_lines",),
    "cad.operations.remedies": ("remedies", "apply_remedy"),
    "cad.operations.joining": ("set_join",),
    "cad.operations.stations": ("make_station",),
    "cad.operations.make_pipeline": ("make_pipeline", "set_line", "set_system", "set_design", "design"),
    "cad.operations.valves": ("add_valve", "remove_valve", "valves"),
    "cad.operations.items": ("add_item", "set_item", "remove_item", "items"),
    "cad.operations.make_space": ("make_space", "set_frames", "set_title_block"),
    "cad.operations.plates": ("make_plate", "hold_to_hole"),
    "cad.operations.make_volumes": ("make_keep_out", "make_zone"),
    "cad.operations.make_centreline": ("make_centreline",),
    "cad.operations.routing": ("route",),
    "cad.operations.choices": ("apply_alternative", "layouts", "apply_layout"),
    "cad.operations.steering": ("move_leg", "pins", "release_pin"),
    "cad.operations.branches": ("add_branch",),
    "cad.operations.flows": ("set_fluid", "set_duty", "flow", "flows", "trades", "system_curve"),
    "cad.operations.check": ("check",),
    "cad.operations.spools": ("spools", "renumber"),
    "cad.files.exports": (
        "make_bom",
        "make_isometrics",
        "export",
        "export_bom",
        "export_pcf",
        "export_step",
        "export_isometrics",
        "export_bends",
        "export_holes",
        "make_cut_plates",
        "export_ifc",
        "export_package",
    ),
    "cad.files.issuing": ("issue", "revisions", "changes"),
    "cad.files.line_import": ("import_line_list",),
    "cad.files.lists": ("compare_with_list", "export_lists"),
    "cad.files.examples": ("open_example",),
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if _HOMES[name].startswith("cad."):
        import_module(".dependencies", __name__).need_freecad()
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
