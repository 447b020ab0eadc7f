"""Small changes: each piece of equipment is moved by 150 mm, and its pipelines are routed with `keep` and afresh."""

from __future__ import annotations

import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, Iterator

from support.revised import MOVES, changed_spools, equipment_of, farthest_move, move, shop_of

import PipeRouteWorkbench as pr

from .timing import Row, apart, opened, timed

FAR, MOST_FAR, SPOOLS_PER_NOZZLE, SHARE_OF_TIME = 300.0, 0.1, 2, 1 / 3
MOST_MOVED = 12  # pieces of equipment
CASES = ("plant", "vessel plant", "workboat")


def rows() -> Iterator[Row]:
    for name in CASES:
        with tempfile.TemporaryDirectory() as folder:
            yield from apart(_rows_of, name, folder)


def _routed(name: str, folder: str) -> str:
    from support.vessel_plant import vessel_plant

    doc = vessel_plant(50, 1, spec="asme-150", spool_length=6000) if name == "vessel plant" else pr.open_example(name)
    assert pr.route(doc).complete
    doc.saveAs(str(Path(folder, "routed.FCStd")))
    return doc.FileName


def _rows_of(name: str, folder: str) -> list[Row]:
    path = _routed(name, folder)
    sums: dict[bool, Counter[str]] = {True: Counter(), False: Counter()}
    for count, equipment in enumerate([obj.Name for obj in equipment_of(opened(path))][:MOST_MOVED]):
        for keep in (True, False):
            sums[keep].update(_after_a_move(opened(path), equipment, MOVES[count % len(MOVES)], keep))
    kept, afresh = sums[True], sums[False]
    far = f"{kept['far']} of {kept['lines']} lines move by over {FAR:g} mm, and {kept['failed']} fail; "
    far += f"afresh {afresh['far']} and {afresh['failed']}; {kept['faults']} faults"
    rates = [figures["spools"] / figures["nozzles"] for figures in (kept, afresh)]
    spools = f"{rates[0]:.2f} spools change for each of {kept['nozzles']} nozzles; afresh {rates[1]:.2f}"
    share, of_engine = (kept[key] / afresh[key] for key in ("seconds", "engine"))
    time = f"{share:.2f} of the time afresh; {of_engine:.2f} without reading shapes and building solids"
    is_near = kept["far"] <= MOST_FAR * kept["lines"] and kept["failed"] <= afresh["failed"] and not kept["faults"]
    return [
        (f"{name}, moves of 150 mm", far, "", f"{MOST_FAR:.0%}", is_near),
        ("its spools", spools, "", str(SPOOLS_PER_NOZZLE), rates[0] <= SPOOLS_PER_NOZZLE),
        ("its time", time, f"{kept['seconds']:.1f} s", f"{SHARE_OF_TIME:.2f}", share <= SHARE_OF_TIME),
    ]


def _after_a_move(doc: Any, equipment: str, by: Any, keep: bool) -> dict[str, float]:
    """The model has been read before the move, as it has in a designer's day."""
    pr.check(doc)
    before = shop_of(doc)
    nozzles = move(doc.getObject(equipment), by)
    seconds, routing = timed(pr.route, doc, pipelines=pr.out_of_date(doc), keep=keep)
    after, routed = shop_of(doc), [result.name for result in routing.pipelines if result.route]
    return {
        "lines": len(routing.pipelines),
        "failed": len(routing.missing),
        "far": sum(farthest_move(before[name].runs, after[name].runs) > FAR for name in routed),
        "spools": sum(changed_spools(before[name], after[name]) for name in routed),
        "nozzles": nozzles,
        "seconds": seconds,
        "engine": routing.seconds["route"],
        "faults": sum(
            finding.rule not in ("span", "spool") and finding.pipeline.Label in routed for finding in pr.check(doc)
        ),
    }
