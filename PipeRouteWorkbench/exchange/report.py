"""A routing as JSON: the report, and what a document stores for each pipeline."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

from ..model.routing import Fault, Generation, Outcome, Route, Routing, Run, Seat
from ..model.vectors import vec
from .files import PathLike, write_text

FORMAT = 1
_FIGURES = ("compromise", "cost", "seed_cost", "lower_bound", "unsupported_span", "object")


def write_report(routing: Routing, path: PathLike) -> None:
    head = json.dumps(report_of(replace(routing, pipelines=())), ensure_ascii=False)
    lines = ",\n".join(json.dumps(outcome_data(outcome), ensure_ascii=False) for outcome in routing.pipelines)
    write_text(path, f"{head[:-2]}\n{lines}\n]}}\n")  # a pipeline a line


def report_of(routing: Routing) -> dict[str, Any]:
    seconds = {name: round(routing.seconds.get(name, 0.0), 3) for name in ("space", "route", "solids")}
    pipelines = [outcome_data(outcome) for outcome in routing.pipelines]
    head = {"format": FORMAT, "seed": routing.seed, "engine": routing.engine, "seconds": seconds}
    return {**head, "notes": list(routing.notes), "pipelines": pipelines}


def outcome_data(outcome: Outcome) -> dict[str, Any]:
    data: dict[str, Any] = {"name": outcome.name, "status": outcome.status}
    if outcome.fault:
        fault = outcome.fault
        data.update(reason=fault.message, rule=fault.rule, nozzle=fault.nozzle, blocker=fault.other, at=fault.at)
    if outcome.route:
        route = outcome.route
        data.update(length=route.length, elbows=route.elbows, tees=route.tees, runs=runs_data(route))
        data["alternatives"] = [
            {"length": other.length, "bends": other.bends, "runs": runs_data(other)}
            for other in outcome.alternatives or [route]
        ]
        data.update(low_points=outcome.low_points, high_points=outcome.high_points)
        data["pulled_in"] = [seat._asdict() for seat in outcome.pulled_in] or None
        data["history"] = [[round(value, 2) for value in generation] for generation in outcome.history]
    data.update(notes=outcome.notes if outcome.route or outcome.notes else None)
    data.update({name: getattr(outcome, name) for name in _FIGURES})
    return {key: value for key, value in data.items() if value is not None}


def runs_data(route: Route) -> list[dict[str, Any]]:
    return [
        {
            "od": run.od,
            "wall": run.wall,
            "bend_radius": run.bend_radius,
            "points": [list(point) for point in run.points],
        }
        for run in route.runs
    ]


def outcome_from(data: dict[str, Any]) -> Outcome:
    """The reverse of `outcome_data`, for data that PipeRoute wrote."""
    at = vec(data["at"]) if "at" in data else None
    return Outcome(
        name=data["name"],
        route=_route_from(data) if "runs" in data else None,
        fault=Fault(data["rule"], data["reason"], at, data.get("blocker"), data.get("nozzle"))
        if "reason" in data
        else None,
        alternatives=tuple(map(_route_from, data.get("alternatives", ()))),
        history=tuple(Generation(*generation) for generation in data.get("history", ())),
        notes=tuple(data.get("notes", ())),
        low_points=tuple(map(vec, data.get("low_points", ()))),
        high_points=tuple(map(vec, data.get("high_points", ()))),
        pulled_in=tuple(Seat(vec(seat["at"]), vec(seat["direction"])) for seat in data.get("pulled_in", ())),
        **{name: data.get(name) for name in _FIGURES},
    )


def _route_from(data: dict[str, Any]) -> Route:
    return Route(
        tuple(Run(run["od"], run["wall"], run["bend_radius"], tuple(map(vec, run["points"]))) for run in data["runs"])
    )
