"""Whatever is done to a document, a pipeline that says Routed touches its equipment and clashes with nothing.

The judge is OpenCASCADE, on the shapes as the 3D view has them. EDIT_SEEDS=100:200 tries other seeds.
"""

import contextlib
import itertools
import os
import random

import pytest
from support.ends import drill, flats_at
from support.freecad import App
from support.issued import misfits, sheets_in, wrongly_marked
from support.models import FLANGE, V, Z, add, box, gap, shown, vessel

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.cad.kinds import PIPELINE, kind_of, objects_of

SEEDS = range(*map(int, os.environ.get("EDIT_SEEDS", "0:8").split(":")))
STEPS = 30
MEASURED = {}  # most solids stay as they are from one step to the next


class Designer:
    def __init__(self, doc, seed, folder):
        self.doc, self.dice, self.folder, self.saves = doc, random.Random(seed), folder, itertools.count()
        pump, tank = add(doc, "Pump", vessel()), add(doc, "Tank", vessel(), (2000, 400, 300), Z, 180)
        drum = add(doc, "Drum", drill(33.4, 0, 150), (900, 900, -600))
        body = doc.addObject("PartDesign::Body", "Body")
        stub = body.newObject("PartDesign::AdditiveCylinder", "Stub")
        stub.Radius, stub.Height, body.Placement.Base = 16.7, 400, V(700, -700, -500)
        doc.addObject("App::Part", "Skid").Placement = App.Placement(V(60, 0, -40), App.Rotation(Z, 90))
        doc.addObject("App::Part", "Module")
        doc.addObject("App::DocumentObjectGroup", "Folder")
        box(doc, "Pillar", (900, -100, -500), (1100, 500, 900))
        pr.make_pipeline([pr.make_nozzle(pump, FLANGE), pr.make_nozzle(tank, FLANGE)])
        ends = (body, "Stub." + flats_at(stub.Shape, 400)[0]), (drum, *flats_at(drum.Shape, -450))
        pr.make_pipeline([pr.make_nozzle(*end) for end in ends])
        assert pr.route(doc).complete
        doc.clearUndos()

    def solids(self):
        kinds = ("Part::Feature", "Part::Cut", "PartDesign::Body")
        return [obj for obj in self.doc.Objects if obj.TypeId in kinds and not self.is_operand(obj)]

    @staticmethod
    def is_operand(obj):
        return any(user.TypeId == "Part::Cut" for user in obj.InList)

    def lines(self):
        return objects_of(self.doc, PIPELINE)

    def shift(self):
        return V(*(self.dice.choice([0, 0, 0.5, -8, 60, -250]) for _ in range(3)))

    def on_a_pipe(self):
        solids = [solid for line in self.lines() if not line.Shape.isNull() for solid in shown(line).Solids]
        return self.dice.choice(solids).CenterOfMass if solids else V(500, 500, 500)

    def move(self):
        obj = self.dice.choice([*self.solids(), self.doc.Skid, self.doc.Module, *self.lines()[:1]])
        obj.Placement = App.Placement(self.shift(), App.Rotation(Z, self.dice.choice([0, 0, 0, 3, 90]))) * obj.Placement

    def add_crate(self):
        at = self.on_a_pipe() + self.shift()
        add(self.doc, "Crate", drill(90, -40, 40), at).Visibility = self.dice.random() < 0.7

    def show_or_hide(self):
        for obj in self.doc.findObjects(Label="Crate.*|Pillar"):
            obj.Visibility = self.dice.random() < 0.6 and not self.is_operand(obj)

    def add_feature(self):
        for body in self.doc.findObjects("PartDesign::Body"):
            top = body.Shape.BoundBox.ZMax - body.Placement.Base.z
            for old in body.Group:
                old.Visibility = False
            adds = self.dice.random() < 0.5 or top < 100
            feature = body.newObject(f"PartDesign::{'Additive' if adds else 'Subtractive'}Cylinder", "Feature")
            feature.Radius, feature.Height, feature.Placement.Base = 16.7 if adds else 99, 60, Z * (top - 30)

    def cut(self):
        for base in [obj for obj in self.solids() if obj.Label == "Drum"]:
            top = base.Shape.BoundBox.Center + Z * (base.Shape.BoundBox.ZLength / 2)
            saw, cut = add(self.doc, "Saw", drill(99, -20, 20), top), self.doc.addObject("Part::Cut", "Cut")
            if base.getParentGeoFeatureGroup():
                base.getParentGeoFeatureGroup().addObjects([saw, cut])
            cut.Base, cut.Tool, base.Visibility, saw.Visibility = base, saw, False, False

    def delete(self):
        chosen = [obj for obj in self.solids() if obj.TypeId != "PartDesign::Body"]
        crates = [obj for obj in chosen if obj.Label.startswith("Crate")]
        for obj in self.dice.sample(crates * 5 + chosen, min(1, len(chosen))):
            self.doc.removeObject(obj.Name)

    def regroup(self):
        objects = [*self.solids(), *self.lines(), *self.lines()[0].Nozzles]
        group = self.dice.choice([self.doc.Skid, self.doc.Module, self.doc.Module, self.doc.Folder, None])
        for obj in self.dice.sample(objects, self.dice.choice([1, 2, len(objects)])):
            for old in filter(None, (obj.getParentGeoFeatureGroup(), obj.getParentGroup())):
                old.removeObject(obj)
            if group:
                group.addObject(obj)

    def edit_by_hand(self):
        line = self.dice.choice(self.lines())
        for wire in pr.make_centreline(line) if pr.outcome(line).route else ():
            by = self.shift()
            if self.dice.random() < 0.7:  # a macro may edit without an undo step
                self.doc.openTransaction("Edit")
            wire.Points = [wire.Points[0], *(point + by for point in wire.Points[1:-1]), wire.Points[-1]]

    def route(self):
        for line in self.lines():
            line.Locked = line.Locked and self.dice.random() < 0.5
        pr.route(self.doc, pipelines=self.dice.sample(self.lines(), self.dice.choice([1, 2, 2])), keep=self.keeps())

    def keeps(self):
        return self.dice.random() < 0.5

    def undo(self):
        self.doc.undo()

    def redo(self):
        self.doc.redo()

    def reopen(self):
        path = str(self.folder / f"{next(self.saves)}.FCStd")
        self.doc.saveAs(path)
        App.closeDocument(self.doc.Name)
        self.doc = App.openDocument(path)
        self.doc.UndoMode = 1

    def step(self):
        edits = [self.move] * 3 + [self.add_crate, self.show_or_hide, self.add_feature, self.cut, self.delete]
        edits += [self.regroup] * 2 + [self.edit_by_hand] + [self.route] * 5
        step = self.dice.choice([*edits, self.undo, self.undo, self.undo, self.redo, self.reopen])
        if step not in edits:
            step()
        else:
            self.doc.openTransaction(step.__name__)
            step()
            if self.dice.random() < 0.5:  # FreeCAD's commands recompute before the end of their step, or after it
                self.doc.recompute()
            self.doc.commitTransaction()
            self.doc.recompute()
        return step.__name__


class Specifier(Designer):
    """Also changes specs and schedules, and adds and removes valves."""

    def __init__(self, doc, seed, folder):
        super().__init__(doc, seed, folder)
        pr.make_space(doc=doc, spec="asme-150")
        assert pr.route(doc).complete

    def add_crate(self):
        line, choice = self.dice.choice(self.lines()), self.dice.randrange(4)
        with contextlib.suppress(pr.InputError):  # a nozzle may be lost
            if choice == 0:
                pr.set_line(line, None, self.dice.choice([None, "80"]), self.dice.choice([None, "asme-300"]))
            elif choice == 1 and pr.valves(line):
                pr.remove_valve(line, 0)
            elif choice == 2:
                super().add_crate()
            else:
                pr.add_valve(line, self.dice.choice(["gate", "ball"]), at=self.on_a_pipe())

    add_feature = cut = add_crate


class Steerer(Designer):
    """Also moves legs, releases pins and adds branches."""

    def add_feature(self):
        line = self.dice.choice(self.lines())
        for _ in range(8):
            with contextlib.suppress(pr.InputError):
                by = V(*self.dice.sample([0, 0, self.dice.choice([-300, -60, 60, 300])], 3))
                return pr.move_leg(line, self.dice.randrange(2), self.dice.randrange(5), by)
        return pr.release_pin(line)

    def cut(self):
        line, at = self.dice.choice(self.lines()), self.on_a_pipe() + V(200, -300, 900)
        while any(
            (obj.Placement.Base - at).Length < 1
            for obj in self.doc.findObjects(Label="Gauge.*", Type="Part::Feature")
            if not kind_of(obj)
        ):
            at += V(0, -100, 0)  # a pipe on one of two gauges in one place would touch the other too
        gauge = add(self.doc, "Gauge", drill(21.3, 0, 150), at)
        with contextlib.suppress(pr.InputError):
            pr.add_branch(line, pr.make_nozzle(gauge, *flats_at(gauge.Shape, at.z)), self.on_a_pipe())

    edit_by_hand = show_or_hide = add_feature


class SystemDesigner(Designer):
    """Has lines on lines, a station and a ring, and also changes which line is on which."""

    def __init__(self, doc, seed, folder):
        super().__init__(doc, seed, folder)
        pr.make_space(doc=doc, spec="asme-150")
        pr.make_station(pr.add_item(self.lines()[0], "meter", length=120), size="DN25", drain=False)
        pr.make_pipeline([self.gauge(V(x, 2500, 900), 33.4) for x in (0, 1500)], ring=True)
        for line in self.lines():
            self.add_line(line)
        assert pr.route(doc).complete
        doc.clearUndos()

    def gauge(self, at, od=21.3):
        gauge = add(self.doc, "Gauge", drill(od, 0, 150), at)
        return pr.make_nozzle(gauge, *flats_at(gauge.Shape, at.z))

    def add_line(self, main=None):
        at = V(next(self.saves) * 300, self.dice.uniform(-1000, 2000), 1900)
        with contextlib.suppress(pr.InputError):  # a nozzle of the main may be lost
            pr.make_pipeline([pr.make_nozzle(on=main or self.dice.choice(self.lines())), self.gauge(at)])

    def add_feature(self):
        line, choice = self.dice.choice(self.lines()), self.dice.randrange(5)
        tees = [end for end in line.Nozzles if end.On]
        with contextlib.suppress(pr.InputError):
            if choice == 0 and tees:
                pr.set_join(tees[0], self.dice.choice(self.lines()), near=self.dice.choice([None, self.on_a_pipe()]))
            elif choice == 1 and len(self.lines()) > 5:
                self.doc.removeObject(line.Name)
            elif choice == 2:
                pr.add_item(line, "ball", at=self.on_a_pipe())
            else:
                Steerer.add_feature(self)

    cut, show_or_hide = add_line, add_feature


class Issuer:
    """With any designer: supports and small spools; and after routing, mostly a package and often an issue."""

    def __init__(self, doc, seed, folder):
        super().__init__(doc, seed, folder)
        pr.make_space(doc=doc, spool_length=900, site_joints=self.dice.choice(["weld", "flange"]), supports=True)
        pr.route(doc)
        self.packages, self.compared = {}, 0  # by what the register held when each was issued

    def keeps(self):
        return self.dice.random() < 0.8

    def route(self):
        super().route()
        pr.route(self.doc, keep=True)
        old, new = self.packages.get(self.register()), self.folder / f"package {next(self.saves)}"
        is_issued = self.dice.random() < 0.6
        with contextlib.suppress(pr.InputError):  # a locked pipeline may clash, and an issued pipeline may have failed
            if is_issued:
                pr.issue(self.doc, new.name)
            elif not pr.changes(self.doc):
                return
            pr.export_package(new, self.doc)
            self.packages.update({self.register(): new} if is_issued else {})
            assert [*misfits(old, new), *wrongly_marked(old, new)] == []
            assert not is_issued or (pr.changes(self.doc) == [] and b"ISSUED" not in b"".join(sheets_in(new).values()))
            self.compared += 1

    def register(self):
        return getattr(self.doc.getObject("Revisions"), "Register", "")


class Sizer(Designer):
    """Has lines that are sized for their flows, and also changes the flows and the limits."""

    def __init__(self, doc, seed, folder):
        super().__init__(doc, seed, folder)
        for line in self.lines():
            pr.set_fluid(line, "fresh-water")
            pr.set_line(line, "auto")
            pr.set_duty(line.Nozzles[0], pressure=6)
            pr.set_duty(line.Nozzles[1], flow=3)
        assert pr.route(doc).complete
        doc.clearUndos()

    def add_feature(self):
        pr.set_duty(self.dice.choice(self.lines()).Nozzles[1], flow=self.dice.choice([0.5, 3, 8]))

    def cut(self):
        pr.set_rules(self.dice.choice(self.lines()), max_velocity=self.dice.choice([None, 1.5]))

    def step(self):
        done = super().step()
        for line in (line for line in self.lines() if line.Status != "Routed"):
            assert not pr.flow(line).sections or line.Status == "Edited", done
        return done


def mains_of(line):
    return [nozzle.On for nozzle in line.Nozzles if nozzle.On]


def as_made(equipment):
    cuts = [user for user in equipment.InList if user.TypeId == "Part::Cut" and user.Base is equipment]
    return as_made(cuts[0]) if cuts else equipment


def close_pairs(first, second):
    """The gap and the shared volume of those of their solids that are near each other."""
    for ours, theirs in itertools.product(first.Solids, second.Solids):
        reach = ours.BoundBox
        reach.enlarge(10)
        if reach.intersect(theirs.BoundBox):
            key = tuple((repr(solid.BoundBox), repr(solid.CenterOfMass), solid.Area) for solid in (ours, theirs))
            if key not in MEASURED:
                apart = gap(ours, theirs)
                MEASURED[key] = apart, 0 if apart > 0.01 else ours.common(theirs).Volume
            yield MEASURED[key]


def wrongs(designer):
    pipes = {line: shown(line) for line in designer.lines() if not line.Shape.isNull()}
    shapes = {**pipes, **{obj: shown(obj) for obj in designer.solids() if obj.Visibility}}
    for line in (line for line in designer.lines() if line.Status == "Routed"):
        ends = [nozzle.On or as_made(nozzle.Equipment) for nozzle in line.Nozzles]
        for obj in ends:
            if not any(apart < 0.01 for apart, _ in close_pairs(pipes[line], shown(obj))):
                yield f"{line.Label} does not touch {obj.Label}"
        for obj, shape in (pair for pair in shapes.items() if pair[0] is not line):
            found = list(close_pairs(pipes[line], shape))
            if obj in ends or (kind_of(obj) and line in mains_of(obj) and any(apart < 0.01 for apart, _ in found)):
                yield from (f"{line.Label} cuts into {obj.Label}" for _, shared in found if shared > 0.01)
            else:
                least = 9.9 if kind_of(obj) else 1e-3
                yield from (f"{line.Label} is near {obj.Label}" for apart, _ in found if apart < least)


@pytest.mark.parametrize(
    "kind, seed",
    [*((Designer, own) for own in SEEDS), *itertools.product((Specifier, Steerer, SystemDesigner, Sizer), SEEDS[::3])],
)
@pytest.mark.slow
def test_routed_is_never_said_of_a_wrong_pipe(doc, tmp_path, kind, seed):
    designer, history, routed = kind(doc, seed, tmp_path), [], 0
    for _ in range(STEPS):
        history.append(designer.step())
        assert list(wrongs(designer)) == [], history
        routed += sum(line.Status == "Routed" for line in designer.lines())
    assert routed, "the rule was never put to the test"


@pytest.mark.parametrize("kind, seed", itertools.product((Specifier, Steerer, SystemDesigner), SEEDS[::4]))
@pytest.mark.slow
def test_the_old_package_and_the_changes_give_the_new_package(doc, tmp_path, kind, seed):
    designer = type("Issuing", (Issuer, kind), {})(doc, seed, tmp_path)
    designer.route()
    history = [designer.step() for _ in range(STEPS)]
    assert list(wrongs(designer)) == [] and designer.compared, history
