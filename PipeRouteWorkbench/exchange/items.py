"""What parts are called, in every export alike."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple

from ..model.catalogue import sizes
from ..model.catalogue.spec import BUTT_WELD, COMPRESSION, Spec
from ..model.components.masses import bolt_mass, mass_of
from ..model.components.parts import Bolting, Coupling, Elbow, Gasket, Part, PipeFlange, Reducer, Tee, ValveBody
from ..model.fabrication.fabrication import Weld
from ..model.fabrication.site_joints import is_pipe
from ..model.rules import Rules
from ..model.supports import BAR, Support
from ..model.tolerances import SAME

BARE_MATERIAL, BOLT_MATERIAL = "Steel", "Bolting steel"


class Item(NamedTuple):
    """What is ordered. `mass` is that of all `quantity`, in kg."""

    name: str
    size: str
    angle: float | None
    material: str
    quantity: int = 1
    mass: float | None = None


def items_of(part: Part, rules: Rules) -> Iterator[Item]:
    """The part itself, and then a gasket's bolts."""
    spec, is_bend = rules.spec, isinstance(part, Elbow)
    angle = round(math.degrees(part.angle), 1) if isinstance(part, Elbow) else None
    mass = None if is_bend and rules.pulled_bends else mass_of(part, spec)  # that is in the pipe's
    material = material_of(part, rules)
    yield Item(item_of(part, rules.pulled_bends, spec), size_of(part, spec), angle, material, 1, mass)
    if spec and isinstance(part, Gasket) and (bolts := part.bolting):
        yield Item(
            bolt_item(spec), bolt_size(bolts), None, BOLT_MATERIAL, bolts.number, bolts.number * bolt_mass(bolts)
        )


def item_of_support(support: Support) -> Item:
    return Item(support_item(support), "" if support.kind == BAR else f"for {support.od:g} mm", None, BARE_MATERIAL)


def material_of(part: Part, rules: Rules) -> str:
    """Empty for gaskets and valves, which are their makers' to say."""
    spec = rules.spec
    if isinstance(part, (Gasket, ValveBody)):
        return ""
    if spec is None:
        return BARE_MATERIAL
    if isinstance(part, PipeFlange) or (isinstance(part, Tee) and part.boss):
        return spec.forging_material
    return spec.material if is_pipe(part, rules.pulled_bends) else spec.fitting_material


def pipe_size(od: float, wall: float, spec: Spec | None) -> str:
    """Schedules name steel pipe only."""
    if spec is None or (spec.joint == BUTT_WELD and sizes.listed(od)):
        return sizes.describe(od, wall)
    name, section = spec.size(od).name, f"{od:g}x{wall:g}"
    return section if name == f"{od:g} mm" else f"{name} {section}"


def size_of(part: Part, spec: Spec | None = None) -> str:
    if spec and isinstance(part, (Gasket, ValveBody)):
        return spec.size(part.od).name
    size = pipe_size(part.od, part.wall, spec)
    if isinstance(part, Reducer):
        return f"{size} to {pipe_size(part.small_od, part.small_wall, spec)}"
    if isinstance(part, Tee) and part.branch_od < part.od - SAME:
        return f"{size} to {pipe_size(part.branch_od, part.branch_wall, spec)}"
    return size


def item_of(part: Part, pulled_bends: bool, spec: Spec | None = None) -> str:
    rating = f", {spec.rating_of(part.od)}" if spec and spec.rating else ""
    if isinstance(part, Elbow):
        is_stock_45 = (
            spec and not pulled_bends and abs(part.radius * math.tan(math.pi / 8) - spec.size(part.od).elbow_45) < SAME
        )
        radius = spec.size(part.od).elbow_radius if spec and is_stock_45 else part.radius
        return f"{'Pulled bend' if pulled_bends else 'Elbow'} R{radius:.4g}"
    if isinstance(part, Tee):
        return "Olet" if part.boss else "Reducing tee" if part.branch_od < part.od - SAME else "Tee"
    if isinstance(part, Reducer):
        return "Eccentric reducer" if any(part.offset) else "Concentric reducer"
    if isinstance(part, Coupling):
        return "Union" if spec and spec.joint == COMPRESSION else "Coupling"
    if isinstance(part, Gasket):
        return f"Gasket {part.length:.3g} mm{rating}"
    if isinstance(part, PipeFlange):
        return f"{'Socket' if part.socket else 'Weld-neck'} flange{rating}"
    if isinstance(part, ValveBody):
        ends = ", socket ends" if part.sockets else f"{'' if part.flange else ', wafer'}{rating}"
        return f"{part.kind.title()} valve{ends}"
    return "Pipe"


def weld_item(weld: Weld, spec: Spec | None) -> str:
    return f"{'Site' if weld.is_on_site else 'Shop'} {'socket joint' if spec and spec.joint != BUTT_WELD else 'weld'}"


def nominal_size(od: float, spec: Spec | None) -> str:
    """Without the wall."""
    listed = sizes.listed(od)
    return spec.size(od).name if spec else f"DN{listed.dn}" if listed else f"{od:g} mm"


def support_item(support: Support) -> str:
    """By its members, which are what is cut and welded."""
    members = " + ".join(f"{own.diameter:g}" for own in support.members)
    return f"{'Shared bar' if support.kind == BAR else support.kind.title()}, round {members} mm"


def bolt_item(spec: Spec) -> str:
    return "Stud with two nuts" if spec.studs else "Bolt with nut"


def bolt_size(bolting: Bolting) -> str:
    return f"{bolting.name} x {bolting.length:g} mm"
