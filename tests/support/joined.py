"""Documents with pipelines that end on each other."""

import itertools

import PipeRouteWorkbench as pr
from support.models import shared_volume
from support.systems import EAST, SOUTH, UP, WEST

USUAL = {"spec": "asme-150", "clearance": 25, "bend_cost": 300}


def point(doc, label, at, direction, size="DN100", **more):
    return pr.make_nozzle(at=at, direction=direction, size=size, label=label, doc=doc, **more)


def make_main(doc, end=(6000, 0, 0), **rules):
    pr.make_space(doc=doc, **{**USUAL, **rules})
    return pr.make_pipeline([point(doc, "A", (0, 0, 0), EAST), point(doc, "B", end, WEST)], "Main")


def make_side(main, label="Side", at=(2000, 2000, 0), direction=SOUTH, size="DN50", **tee):
    ends = [
        pr.make_nozzle(on=main, label=f"{label} tee", **tee),
        point(main.Document, f"{label} end", at, direction, size),
    ]
    return pr.make_pipeline(ends, label)


def make_ring(doc, **rules):
    pr.make_space(doc=doc, **{**USUAL, **rules})
    places = {"Pump": (0, 0, 0), "H1": (5000, 0, 0), "H2": (5000, 4000, 0), "H3": (0, 4000, 0)}
    ends = [point(doc, label, at, UP, "DN80" if label == "Pump" else "DN50") for label, at in places.items()]
    return pr.make_pipeline(ends, "Ring", ring=True)


def tee_of(line, number=0):
    return pr.outcome(line).joins[number].at


def lines_of(doc):
    return [obj for obj in doc.Objects if getattr(obj, "PipeRouteType", "") == "Pipeline"]


def statuses(doc):
    return {line.Label: line.Status for line in lines_of(doc)}


def overlap(doc):
    """The volume that the solids of different pipelines share, as OpenCASCADE finds it."""
    return sum(shared_volume(a.Shape, b.Shape) for a, b in itertools.combinations(lines_of(doc), 2))
