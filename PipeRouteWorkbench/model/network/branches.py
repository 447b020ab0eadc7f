"""The fitting at which a branch leaves a straight pipe."""

from __future__ import annotations

from ..catalogue import fittings
from ..catalogue.connection import Section
from ..catalogue.spec import Spec
from ..components.olet import Olet
from ..components.stub_in import StubIn
from ..components.tee import Tee
from ..vectors import Vec, along


def branch_fitting(spec: Spec | None, run: Section, branch: Section, centre: Vec, way: Vec, outward: Vec) -> Tee:
    """A tee, an olet or a stub-in. `way` is along the run, and `outward` is along the branch."""
    arm, reach, boss, _ = fittings.branch(spec, run[0], branch[0])
    sockets = fittings.sockets(spec, run[0], run[0], branch[0])
    ends = along(centre, way, -arm), along(centre, way, arm)
    figures = *ends, *run, centre, along(centre, outward, reach), *branch, sockets
    if fittings.is_stub_in(spec, run[0], branch[0]):
        return StubIn(*figures, boss=boss)
    return Olet(*figures, boss=boss) if boss else Tee(*figures)
