"""Which way the fluid runs in each limb of a pipeline."""

from __future__ import annotations

from typing import Sequence

from ..components.in_line import InLine
from ..network.limbs import Limb, limbs_of
from ..network.network import Link, Network
from ..pipeline import Nozzle, Pipeline


def sources_of(nozzles: Sequence[Nozzle]) -> frozenset[str]:
    """Those that are marked, or else the first through which fluid can pass. A bypass is fed from upstream."""
    marked = [nozzle for nozzle in nozzles if nozzle.source]
    if not marked and len(nozzles) == 2 and (first := nozzles[0].on) and (second := nozzles[1].on):
        is_turned = first.pipeline == second.pipeline and first.after and second.before
        marked = [nozzles[1]] if is_turned and not (first.before or second.after) else []
    return frozenset(nozzle.name for nozzle in marked or [nozzle for nozzle in nozzles if not nozzle.is_shut][:1])


def with_the_flow(limb: Limb, nozzles: Sequence[Nozzle]) -> Limb:
    """Turned so that it leads downstream. A limb that is in doubt leads away from the first source."""
    sources = sources_of(nozzles)
    first = next((nozzle.name for nozzle in nozzles if nozzle.name in sources), None)
    ways = (limb, limb.turned())
    return max(ways, key=lambda way: (_can_feed(way, nozzles), first in way.behind))


def flowing_limbs(pipeline: Pipeline, network: Network) -> list[Limb]:
    """The limbs whose flow is certain, each leading downstream.

    Where no source is marked, the first nozzle is only a guess. A slope or a one-way valve may say otherwise.
    """
    nozzles, is_marked = pipeline.nozzles, any(nozzle.source for nozzle in pipeline.nozzles)
    if network.has_loops or (pipeline.rules.slope and not is_marked):
        return []
    limbs = (with_the_flow(limb, nozzles) for limb in limbs_of(network, nozzles))
    certain = [limb for limb in limbs if _can_feed(limb, nozzles) and not _can_feed(limb.turned(), nozzles)]
    return [] if any(_opens_against(link) for limb in certain for link in limb.links) else certain


def _can_feed(limb: Limb, nozzles: Sequence[Nozzle]) -> bool:
    sources = sources_of(nozzles)
    outlets = {nozzle.name for nozzle in nozzles if not nozzle.is_shut} - sources
    return bool(sources & limb.behind and outlets & limb.ahead)


def _opens_against(link: Link) -> bool:
    return isinstance(link.part, InLine) and link.part.traits.is_one_way and link.start != link.part.start
