"""Long pipelines, and a check of their spools that measures the parts anew."""

import math
from dataclasses import replace

import numpy as np

from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.components.coupling import Coupling
from PipeRouteWorkbench.model.components.elbow import Elbow
from PipeRouteWorkbench.model.components.flange import PipeFlange
from PipeRouteWorkbench.model.components.gasket import Gasket
from PipeRouteWorkbench.model.components.in_line import InLine
from PipeRouteWorkbench.model.components.straight import Straight
from PipeRouteWorkbench.model.fabrication.fabrication import fabrication_of
from support.jobs import routed
from support.specified import DOWN, EAST, end, spec_job, straight_job


def open_job(data):
    return {key: value for key, value in data.items() if key != "space"}


def long_straight(*arguments, **more):
    return open_job(straight_job(*arguments, **more))


def long_job(size="DN50", kind="flange", to=(20000, 7000, 3000), **more):
    return open_job(spec_job(end("A", (0, 0, 0), EAST, size, kind), end("B", to, DOWN, size, kind), **more))


def lines_of(job, routing):
    """Those that have a route, as the exports take them."""
    found = zip(job.pipelines, routing.pipelines)
    return [replace(line, runs=own.runs, supports=own.supports, ledger=own.ledger) for line, own in found if own.route]


def shop_lines(data, **settings):
    return lines_of(parse_job(data), routed(data, **settings))


def only_work(data):
    (line,) = shop_lines(data)
    return fabrication_of(line)


def spool_faults(line):
    work, rules = fabrication_of(line), line.rules
    loose = [
        index
        for index, part in enumerate(work.parts)
        if isinstance(part, (Gasket, Coupling)) or (isinstance(part, InLine) and not part.sockets)
    ]
    if sorted([*loose, *(index for spool in work.spools for index in spool.parts)]) != list(range(len(work.parts))):
        yield "not every part is in one spool"
    for spool in work.spools:
        low, high = map(np.array, spool.box)
        parts = [work.parts[index] for index in spool.parts]
        points = np.array([at for part in parts for at in part.ends])
        if (points < low - 1e-6).any() or (points > high + 1e-6).any():
            yield f"{spool.name} is not in its box"
        spread = max(getattr(part, "outside", part.od) for part in parts) + 1
        if (
            not any(isinstance(own, (InLine, Elbow)) for own in parts)
            and (high - low > np.ptp(points, 0) + 3 * spread).any()
        ):
            yield f"{spool.name} has too large a box"
        if max(high - low) > (rules.spool_length or math.inf) + 1e-3 or spool.mass > (rules.spool_mass or math.inf):
            yield f"{spool.name} is too large"
    if rules.spool_length and max((own.length for own in work.pieces), default=0) > rules.spool_length + 1e-3:
        yield "a piece is too long"
    for weld in (own for own in work.welds if own.is_on_site and len(own.parts) == 2):
        sides = [work.parts[index] for index in weld.parts]
        if rules.spec and rules.spec.joint != "butt-weld":
            continue
        if not all(isinstance(own, Straight) and own.length > max(1.5 * own.od, 100) - 0.02 for own in sides):
            yield f"{weld.mark} is too near a fitting"
        if any(math.dist(weld.at, own.at) < 100 for own in line.supports):
            yield f"{weld.mark} is too near a support"


def flanges_in(work):
    return sum(isinstance(part, PipeFlange) for part in work.parts)
