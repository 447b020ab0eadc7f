"""A routing as JSON: the report, and what a document stores for each pipeline."""

from __future__ import annotations

import json
from functools import partial
from itertools import repeat
from typing import Any, Sequence

from ..model.catalogue.spec import Spec
from ..model.components.olet import with_single_olets
from ..model.fabrication.fabrication import Fabrication
from ..model.network.outlets import from_the_outlets, points_to_the_main
from ..model.network.penetrations import penetrations_in
from ..model.numbering import Mark, Numbering, Series
from ..model.routing import Fault, Generation, InLayout, Outcome, PlantLayout, Route, Routing, Run, Seat, Tie
from ..model.rules import Rules
from ..model.supports import Member, Support
from ..model.vectors import vec
from .files import PathLike, write_text
from .flow_fields import flow_data
from .item_fields import mounted_data, mounted_from
from .message_data import message_data, message_from
from .spec_file import spec_from_text

FORMAT = 1
_FIGURES = ("compromise", "cost", "seed_cost", "lower_bound", "unsupported_span", "object", "change", "gave_way_to")


def write_report(routing: Routing, path: PathLike) -> None:
    head = json.dumps({**_head(routing), "pipelines": []}, ensure_ascii=False)
    lines = ",\n".join(json.dumps(outcome_data(outcome), ensure_ascii=False) for outcome in routing.pipelines)
    write_text(path, f"{head[:-2]}\n{lines}\n]}}\n")  # a pipeline a line


def report_of(routing: Routing) -> dict[str, Any]:
    return {**_head(routing), "pipelines": [outcome_data(outcome) for outcome in routing.pipelines]}


def _head(routing: Routing) -> dict[str, Any]:
    seconds = {name: round(routing.seconds.get(name, 0.0), 3) for name in ("space", "route", "solids")}
    head = {"format": FORMAT, "seed": routing.seed, "engine": routing.engine, "seconds": seconds}
    plant = {"supports": routing.supports, "layouts": [layout._asdict() for layout in routing.layouts]}
    return {**head, "notes": list(routing.notes), **{key: figure for key, figure in plant.items() if figure}}


def outcome_data(outcome: Outcome) -> dict[str, Any]:
    data, spec = _plain_data(outcome), outcome.runs[0].spec if outcome.route else None
    data.update({"notes": outcome.remarks} if outcome.remarks else {})
    data.update({"flow": flow_data(outcome.flow)} if outcome.flow and outcome.flow.sections else {})
    for way, trade in zip((*data.get("alternatives", ()), *data.get("other_ways", ())), outcome.trades):
        way.update(trade._asdict())
    if outcome.route:
        work = Fabrication(outcome.name, outcome.runs, Rules(spec=spec), outcome.ledger or Numbering())
        entries = (part.report_entry() for part in with_single_olets(work.parts))
        data.update({"components": list(filter(None, entries))} if spec else {})
        data["penetrations"] = [part.listed() for part in penetrations_in(outcome.runs)]
        data["spools"] = [
            {"name": spool.name, "min": spool.box[0], "max": spool.box[1], "mass": spool.mass} for spool in work.spools
        ]
    return data


def _plain_data(outcome: Outcome) -> dict[str, Any]:
    data: dict[str, Any] = {"name": outcome.name, "status": outcome.status}
    if outcome.fault:
        fault = outcome.fault
        data.update(reason=fault.message, rule=fault.rule, nozzle=fault.nozzle, blocker=fault.other, at=fault.at)
    if outcome.route:
        route = outcome.route
        data.update(length=route.length, elbows=route.elbows, tees=route.tees, runs=runs_data(route))
        spec = route.runs[0].spec
        data.update({"spec": spec.name} if spec else {})
        data["alternatives"] = list(map(_way_data, outcome.alternatives or [route]))
        data["other_ways"] = list(map(_way_data, outcome.other_ways)) or None
        data["layouts"] = [
            {"whole": layout.whole._asdict(), **_way_data(layout.route)} for layout in outcome.layouts
        ] or None
        data.update(low_points=outcome.low_points, high_points=outcome.high_points)
        data["pulled_in"] = [seat._asdict() for seat in outcome.pulled_in] or None
        data["joins"] = [tie._asdict() for tie in outcome.joins] or None
        data["supports"] = supports_data(outcome.supports) or None
        data["history"] = [[round(value, 2) for value in generation] for generation in outcome.history]
    data.update(notes=outcome.notes if outcome.route or outcome.notes else None)
    data.update({name: getattr(outcome, name) for name in _FIGURES})
    return {key: value for key, value in data.items() if value is not None}


def stored_data(outcome: Outcome) -> dict[str, Any]:
    """With its numbering, its whole spec and the codes of its messages, and without what follows from those."""
    data, first = _plain_data(outcome), next(iter(outcome.runs), None)
    data.update({"ledger": outcome.ledger[:-1]} if outcome.ledger else {})
    data.update({"lost": stored_data(outcome.lost)} if outcome.lost else {})
    data.update({"reason_code": message_data(outcome.reason)} if outcome.fault else {})
    data.update({"note_codes": message_data(list(outcome.notes))} if outcome.notes else {})
    return {**data, "spec_text": first.spec.text, "pulled": first.pulled} if first and first.spec else data


def _way_data(route: Route) -> dict[str, Any]:
    return {"length": route.length, "bends": route.bends, "runs": runs_data(route)}


def supports_data(supports: Sequence[Support]) -> list[dict[str, Any]]:
    return [{**support._asdict(), "members": [member._asdict() for member in support.members]} for support in supports]


def _support_from(data: dict[str, Any]) -> Support:
    members = (
        Member(
            vec(member["start"]),
            vec(member["end"]),
            member["diameter"],
            member["is_fixed"],
            member.get("is_foot", False),
        )
        for member in data["members"]
    )
    return Support(data["kind"], vec(data["at"]), vec(data["to"]), vec(data["way"]), data["od"], tuple(members))


def runs_data(route: Route) -> list[dict[str, Any]]:
    return [
        {
            "od": run.od,
            "wall": run.wall,
            "bend_radius": run.bend_radius,
            "points": [list(point) for point in points_to_the_main(run)],
            **({"mounted": list(map(mounted_data, run.mounted))} if run.mounted else {}),
            **({"loops": run.loops} if run.loops else {}),
        }
        for run in route.runs
    ]


def outcome_from(data: dict[str, Any]) -> Outcome:
    """The reverse of `stored_data`, for data that PipeRoute wrote."""
    route_from = partial(
        _route_from, spec_from_text(data["spec_text"]) if "spec_text" in data else None, data.get("pulled", False)
    )
    return Outcome(
        name=data["name"],
        route=route_from(data) if "runs" in data else None,
        fault=_fault_from(data) if "reason" in data else None,
        alternatives=tuple(map(route_from, data.get("alternatives", ()))),
        other_ways=tuple(map(route_from, data.get("other_ways", ()))),
        layouts=tuple(
            InLayout(PlantLayout(**layout["whole"]), route_from(layout)) for layout in data.get("layouts", ())
        ),
        history=tuple(Generation(*generation) for generation in data.get("history", ())),
        notes=tuple(map(message_from, data.get("note_codes") or repeat(None), data.get("notes", ()))),
        low_points=tuple(map(vec, data.get("low_points", ()))),
        high_points=tuple(map(vec, data.get("high_points", ()))),
        pulled_in=tuple(Seat(vec(seat["at"]), vec(seat["direction"])) for seat in data.get("pulled_in", ())),
        joins=tuple(Tie(tie["nozzle"], tie["pipeline"], vec(tie["at"])) for tie in data.get("joins", ())),
        supports=tuple(map(_support_from, data.get("supports", ()))),
        lost=outcome_from(data["lost"]) if "lost" in data else None,
        ledger=_ledger_from(*data["ledger"]) if "ledger" in data else None,
        **{name: data[name] for name in _FIGURES if name in data},
    )


def _fault_from(data: dict[str, Any]) -> Fault:
    message, at = message_from(data.get("reason_code"), data["reason"]), vec(data["at"]) if "at" in data else None
    return Fault(data["rule"], message, at, data.get("blocker"), data.get("nozzle"))


def _ledger_from(cuts: list[Any], *series: list[Any]) -> Numbering:
    spools, pieces, welds = map(series_from, series)
    return Numbering(tuple(map(vec, cuts)), spools, pieces, welds)


def series_from(data: list[Any]) -> Series:
    marks, last = data
    return Series(tuple(Mark(number, vec(at), tuple(figures)) for number, at, figures in marks), last)


def _route_from(spec: Spec | None, pulled: bool, data: dict[str, Any]) -> Route:
    def run_from(run: dict[str, Any]) -> Run:
        mounted = map(mounted_from, run.get("mounted", ()))
        points, loops = tuple(map(vec, run["points"])), run.get("loops", 0)
        figures = run["od"], run["wall"], run["bend_radius"]
        return from_the_outlets(Run(*figures, points, spec, pulled, tuple(mounted), loops))

    return Route(tuple(map(run_from, data["runs"])))
