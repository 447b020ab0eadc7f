"""Pipe grading, routing order and key points (paper 2.2.3 and 3.1)."""

from __future__ import annotations

import math
from dataclasses import replace
from enum import Enum
from typing import Iterable, NamedTuple, Sequence

from ...model.analysis.conformity import section_for
from ...model.catalogue import fittings
from ...model.pipeline import Pipeline, diameters_of, grade_among
from ...model.routing import Run
from ...model.rules import Rules
from ...model.tolerances import SAME, SHORTEST_RUN, WELD_PLAY
from ...model.vectors import Vec, along, heading


class Fit(Enum):
    """What room a search leaves for a spec's fittings. The others are tried where the usual finds no way."""

    USUAL = "a piece of pipe between any two, which is taken out afterwards where it can be"
    HANDY = "a piece as long as a welder likes, for a pipe in a bundle, whose legs cannot be moved afterwards"
    TIGHT = "no pipe between them, with the play that a weld has"
    ROOMY = "that of the largest tee at every branch, and of its sockets all along the pipe"


class Grade(NamedTuple):
    """One diameter of a pipeline.

    A claim is the length of straight that a fitting takes, with half the least straight between
    two. A straight is long enough if it is as long as the claims at its two ends together.
    """

    od: float
    wall: float
    bend_radius: float
    radius: float  # over the insulation
    elbow_claim: float
    tee_claim: float
    reduced_claim: float = 0.0  # of a tee whose run goes on through a reducer
    reduced_run: float = 0.0  # from that tee's centre to the reducer's small end
    sweep: float = 0.0  # the radius of a square turn, which is more than an elbow's if it takes several
    outlet_claim: float = 0.0  # of a tee on this run, on its branch
    half: float = 0.0  # of the least straight, as the claims have it
    play: float = 0.0  # by which a straight at a tee or a nozzle may be shorter than its claims
    tees: tuple[tuple[float, float], ...] = ()  # the two claims of the tee for each grade, where they are exact

    def tee_for(self, branch: int) -> tuple[float, float]:
        """Its claims on its run and on a branch of that grade."""
        return self.tees[branch] if self.tees else (self.tee_claim, self.outlet_claim)


def grades_of(pipeline: Pipeline, fit: Fit = Fit.USUAL) -> list[Grade]:
    rules, grades, elbows = pipeline.rules, [], elbows_in_square_turn(pipeline.rules)
    for index, od in enumerate(pipeline.diameters):
        wall = max(nozzle.wall for nozzle in pipeline.nozzles if pipeline.grade_of(nozzle.od) == index)
        piece = piece_for(rules, od, fit)
        bend, half = rules.radius_for(od), (rules.min_straight if rules.pulled_bends else piece) / 2
        arm, outlet = _largest_tee(pipeline, index, fit)
        smaller = pipeline.diameters[min(index + 1, len(pipeline.diameters) - 1)]
        reduced = fittings.branch(rules.spec, od, od).arm + piece * (not rules.welds_directly)
        reduced += fittings.reducer_length(rules.spec, od, smaller)
        sweep = _sweep(rules, od, elbows, half)
        claims = sweep + half, arm + piece / 2, reduced + piece / 2
        sockets = fittings.sockets(rules.spec, od) if fit is Fit.ROOMY or not rules.pulled_bends else ()
        radius = max([od / 2 + rules.insulation, *(socket.outside / 2 for socket in sockets)])
        grade = Grade(od, wall, bend, radius, *claims, reduced, sweep, outlet + piece / 2, half)
        grades.append(_exact(pipeline, grade) if fit is Fit.TIGHT else grade)
    return grades


def piece_for(rules: Rules, od: float, fit: Fit) -> float:
    """The pipe that a search leaves between two fittings."""
    return 0.0 if fit is Fit.TIGHT else rules.wanted_piece(od) if fit is Fit.HANDY else rules.least_piece(od)


def _sweep(rules: Rules, od: float, elbows: int, half: float) -> float:
    """The elbows of one square turn are welded to each other, if the spec allows that and no slope trims them."""
    turn, radius = math.pi / 2 / elbows, rules.radius_for(od)
    if elbows == 1:
        return radius
    stock = radius if rules.pulled_bends else fittings.elbow_radius(rules.spec, od, radius, turn)
    return stock + (0.0 if rules.welds_directly and not rules.slope else half / math.tan(turn / 2))


def _exact(pipeline: Pipeline, grade: Grade) -> Grade:
    """With each tee as large as it is, and no larger."""
    claims = tuple(_exact_claims(pipeline.rules, grade.od, min(od, grade.od)) for od in pipeline.diameters)
    return grade._replace(tee_claim=min(arm for arm, _ in claims), play=WELD_PLAY, tees=claims)


def _exact_claims(rules: Rules, od: float, branch_od: float) -> tuple[float, float]:
    """An olet sits on pipe, which goes on beyond it. The branch of a stub-in is pipe too."""
    tee, is_stub_in = fittings.branch(rules.spec, od, branch_od), fittings.is_stub_in(rules.spec, od, branch_od)
    return tee.arm + rules.least_piece(od) * bool(tee.boss), tee.outlet + rules.least_piece(branch_od) * is_stub_in


def _largest_tee(pipeline: Pipeline, grade: int, fit: Fit) -> tuple[float, float]:
    """The arm and the outlet. A run that takes only olets and reducing tees needs less room than its own tee."""
    rules, od = pipeline.rules, pipeline.diameters[grade]
    branches = pipeline.diameters[grade + 1 :]
    is_joined_to_itself = sum(pipeline.grade_of(nozzle.od) == grade for nozzle in pipeline.nozzles) > (
        1 if grade else 2
    )
    if is_joined_to_itself or not (branches and rules.spec) or fit is Fit.ROOMY or rules.branching != "any":
        branches = [od, *branches * bool(rules.spec)]
    tees = [fittings.branch(rules.spec, od, branch_od) for branch_od in branches]
    return max(tee.arm for tee in tees), max(tee.outlet for tee in tees)


def elbows_in_square_turn(rules: Rules) -> int:
    """The fewest equal elbows that the rules allow; 1 if none add up."""
    counts = (round(90 / degrees) for degrees in reversed(rules.bend_angles))
    return next((count for count in counts if rules.allows_turn(math.pi / 2 / count)), 1)


def has_sizes_of(pipeline: Pipeline, runs: Sequence[Run]) -> bool:
    """Whether runs have the walls and bend radii that the pipeline would get now."""
    sections = [grade[:2] for grade in grades_of(pipeline)] + list(filter(None, [pipeline.section, *pipeline.sizes]))
    sizes = {(od, wall, pipeline.rules.radius_for(od)) for od, wall in sections}
    return sizes >= {(run.od, run.wall, run.bend_radius) for run in runs}


def resized(pipeline: Pipeline, runs: Sequence[Run]) -> tuple[Run, ...]:
    """The same corners with the pipeline's spec, walls and bend radii. No runs, if they would need other reducers."""
    sections = [*filter(None, [pipeline.section]), *(grade[:2] for grade in grades_of(pipeline))]
    sections += [section_for(pipeline, od) for od in pipeline.reduced_to] + [*pipeline.sizes]
    old, new = diameters_of(run.od for run in runs), diameters_of(od for od, _ in sections)
    is_known = all(any(abs(od - other) < SAME for other in new) for od in old)
    if not is_known and len(old) != len(new):
        return ()

    spec, pulled = pipeline.rules.spec, pipeline.rules.pulled_bends

    def sized(run: Run) -> Run:
        od = run.od if is_known else new[grade_among(old, run.od)]
        walls = [wall for other, wall in sections if abs(other - od) < SAME]
        wall, radius = run.wall if run.wall in walls else walls[0], pipeline.rules.radius_for(od)
        return replace(run, od=od, wall=wall, bend_radius=radius, spec=spec, pulled=bool(spec) and pulled)

    found = tuple(map(sized, runs))
    if all((run.od, run.spec) == (other.od, other.spec) for run, other in zip(runs, found)):
        return found
    stays = (
        (item for item in run.mounted if item.is_outlet or (spec and item.is_item and not item.is_addition))
        for run in runs
    )
    return tuple(replace(run, mounted=tuple(items)) for run, items in zip(found, stays))


def has_header(pipeline: Pipeline) -> bool:
    """Whether one nozzle of the largest size serves several of the next."""
    grades = [pipeline.grade_of(nozzle.od) for nozzle in pipeline.nozzles]
    return grades.count(0) == 1 and grades.count(1) > 1


def routed_grades(pipeline: Pipeline, header: bool) -> list[int]:
    """The grade that each nozzle is routed in. Without a header, a lone largest one takes a reducer to the next."""
    grades = [pipeline.grade_of(nozzle.od) for nozzle in pipeline.nozzles]
    return [max(grade, 1) for grade in grades] if grades.count(0) == 1 and not header else grades


def split_for_reducer(points: list[Vec], length: float, largest: Grade) -> list[Run]:
    """Take the last `length` off the points, and return it as a run of the largest grade."""
    large = [points.pop()]
    while len(points) > 1 and length > math.dist(large[-1], points[-1]) + SHORTEST_RUN:
        length -= math.dist(large[-1], points[-1])
        large.append(points.pop())
    length = min(length, math.dist(large[-1], points[-1]) - SHORTEST_RUN)
    points.append(along(large[-1], heading(large[-1], points[-1]), length))
    return [Run(*largest[:3], (*large, points[-1]))]


def routing_order(pipelines: Iterable[Pipeline]) -> list[Pipeline]:
    """Largest first; equals stay in the order given."""
    return sorted(pipelines, key=lambda pipeline: -pipeline.diameters[0])


def extension_cells(diameter: float, cell: float) -> int:
    """Equation 1: by how many cells obstacles grow for a pipe."""
    ratio = diameter / (2 * cell)
    return int(ratio) + (ratio - int(ratio) > 0.5)


def key_point(candidates: Sequence[Vec], points: Sequence[Vec]) -> int:
    """Equation 5: the index of the candidate with the least sum of distances to the points."""
    return min(range(len(candidates)), key=lambda i: sum(math.dist(candidates[i], point) for point in points))
