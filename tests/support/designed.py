"""Lines that are built part by part, as a designer builds them. A job keeps only their ends."""

import random

import numpy as np

from PipeRouteWorkbench.exchange.spec_file import shipped_spec
from PipeRouteWorkbench.model.catalogue import fittings
from PipeRouteWorkbench.model.network.assemblies import flanged_length

SPECS = ("asme-150", "asme-300", "en-pn16", "en-pn40")
SIZES = ("DN25", "DN40", "DN50", "DN80", "DN100", "DN150", "DN200", "DN250")
AXES = [np.array(axis) * sign for axis in np.eye(3) for sign in (1, -1)]


class Designer:
    """`noise` is the most by which a direct weld misses the catalogue's lengths, in mm."""

    def __init__(self, seed, noise):
        self.dice, self.noise = random.Random(seed), noise
        self.spec = shipped_spec(self.dice.choice(SPECS))
        self.nozzles, self.runs, self.elbows = [], [], 0

    def gap(self, size, may_overlap=True):
        """Half of all fittings are welded straight to the next."""
        if self.dice.random() < 0.5:
            return self.dice.uniform(-self.noise * may_overlap, self.noise)
        return self.dice.uniform(max(60, size.od), 1500)

    def end(self, at, way, size, is_flanged):
        name, end = f"N{len(self.nozzles) + 1}", "flange" if is_flanged else "weld"
        self.nozzles.append({"name": name, "at": list(at), "direction": list(way), "size": size.name, "end": end})

    def side_of(self, way):
        return self.dice.choice([axis for axis in AXES if not axis @ way])

    def run(self, at, way, size, taken, steps, may_overlap):
        """From the centre of a fitting, or from a nozzle, of which `taken` mm are used. It ends at a nozzle."""
        points = [at]
        for step in steps:
            if step == "elbow":
                at = at + way * (taken + self.gap(size, may_overlap) + size.elbow_radius)
                way, taken, may_overlap = self.side_of(way), size.elbow_radius, False
                points.append(at)
                self.elbows += 1
            else:
                small = self.size(self.dice.choice(SIZES[: SIZES.index(size.name) + 1]))
                tee = fittings.branch(self.spec, size.od, small.od)
                pipe = 30.0 if tee.boss else 0.0  # an olet sits on pipe
                at = at + way * (taken + self.gap(size, not pipe) + pipe + tee.arm)
                self.branch(at, way, small, tee.outlet)
                taken, may_overlap = tee.arm + pipe, not pipe
        is_flanged = self.dice.random() < 0.6
        lead = flanged_length(self.spec, size.od) * is_flanged
        at = at + way * (taken + self.gap(size, may_overlap or (is_flanged and steps[-1:] != ["tee"])) + lead)
        self.end(at, -way, size, is_flanged)
        self.runs.append({"od": size.od, "points": [list(point) for point in (*points, at)]})

    def branch(self, at, way, size, outlet):
        side = self.side_of(way)
        if self.dice.random() < 0.2:
            self.run(at, (side + np.cross(way, side)) / np.sqrt(2), size, outlet, [], True)
        else:
            self.run(at, side, size, outlet, ["elbow"] * (self.dice.random() < 0.3), True)

    def size(self, name):
        return next(size for size in self.spec.sizes if size.name == name)


def designed_line(seed, noise=0.0):
    """A job, the same job with the designer's runs, and the number of their elbows."""
    designer = Designer(seed, noise)
    dice, size = designer.dice, designer.size(designer.dice.choice(SIZES[1:]))
    way, is_flanged = dice.choice(AXES), dice.random() < 0.6
    designer.end(np.zeros(3), way, size, is_flanged)
    steps = [dice.choice(["elbow", "tee"]) for _ in range(dice.randint(1, 4))]
    designer.run(np.zeros(3), way, size, flanged_length(designer.spec, size.od) * is_flanged, steps, is_flanged)
    line = {"name": "Line", "nozzles": designer.nozzles}
    rules = {"spec": designer.spec.name, "bend_cost": 2000}
    drawn = {**line, "runs": designer.runs}
    return {"rules": rules, "pipelines": [line]}, {"rules": rules, "pipelines": [drawn]}, designer.elbows
