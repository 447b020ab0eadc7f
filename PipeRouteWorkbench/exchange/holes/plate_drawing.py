"""A drawing of each plate with its holes, to scale."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Iterator, NamedTuple, Sequence

from ...model.components.shapes import Axes
from ...model.errors import PipeRouteError
from ...model.job import Obstacle
from ...model.vectors import Vec, across, along, compass, cross, dot, scale, sub
from ..files import PathLike, write_text
from ..folders import earlier_files, file_name, list_earlier, list_missing
from ..isometric.border import PAD, areas_of
from ..isometric.files import is_sheet
from ..isometric.labels import Crowded, Label, place
from ..isometric.lettering import LINE, SMALL, width_of, wrapped
from ..isometric.plane import Point, Rect, between, rect_at, rect_round, within
from ..isometric.room import SOLID, THIN_LINE, Room
from ..isometric.sheet import A3, ANSI_B, BEYOND, SYMBOL, THIN, Sheet
from ..isometric.stamping import Stamper
from ..isometric.tables import Table, draw_tables
from ..isometric.title_block import Title
from ..places import SHIP_LEGEND
from ..plant import Plant
from ..units import units_named
from .hole_list import ListedHole, holes_by_plate
from .plate_lines import Segment, edges_of, traces_of

SCALES = (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 125, 150, 200, 250, 300, 400, 500, 750, 1000)
BORDER = 16.0  # mm of paper round the plate, for labels
SAME_FACE, SAME_WALL = 0.95, 600.0  # a cosine and mm, between the holes of one wall
NEARLY_ALONG = 0.99  # the cosine from which a view is turned onto an axis
ROUND_THE_HOLES = 500.0  # mm that are shown where the plate's shape is not known
SMALLEST_HOLE, CLOSEST_FRAMES = 0.5, 9.0  # mm on paper: a radius, and between two frame numbers
COLUMNS = {"Hole": 0.08, "Line": 0.2, "Size": 0.1, "Kind": 0.13, "Dia.": 0.09, "Place": 0.4}


class _Face(NamedTuple):
    """One wall of a plate. The Z of its view points at the viewer."""

    plate: str
    view: Axes
    holes: list[ListedHole]


def write_plate_drawings(plant: Plant, folder: PathLike, units: str = "mm") -> list[Path]:
    """An SVG file for each sheet."""
    files: dict[str, str] = {}
    for plate, number, sheet in plate_sheets(plant, units):
        ending = f"-sheet-{number}.svg" if number > 1 else ".svg"
        files[file_name(plate, ending, {name.casefold() for name in files})] = sheet.svg()
    target = Path(folder)
    target.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        write_text(target / name, text)
    paths = [target / name for name in files]
    list_missing(target, plant.missing, paths, "holes on these drawings", ".svg")
    list_earlier(target, "plates", earlier_files(target, paths, is_sheet))
    return paths


def plate_sheets(plant: Plant, units: str) -> Iterator[tuple[str, int, Sheet]]:
    """Each with its plate, and its number among the sheets of that plate."""
    by_plate, stamper = holes_by_plate(plant), Stamper(plant.register, units, plant.title_block)
    obstacles = plant.obstacles() if by_plate else ()
    for plate, holes in by_plate.items():
        faces = _faces(plate, holes, plant.up)
        drawings = [_Drawing(face, plant, units, obstacles, len(faces) > 1) for face in faces]
        sheets = [(drawing, sheet) for drawing in drawings for sheet in drawing.sheets(drawing.face.holes)]
        for number, (drawing, sheet) in enumerate(sheets, 1):
            title = drawing.title(f"{number} of {len(sheets)}")
            sheet.title = f"Holes in {plate}, sheet {title.sheet}"
            stamper.stamp(sheet, title, f"Plate {plate} {number}")
            yield plate, number, sheet


def _faces(plate: str, holes: Sequence[ListedHole], up: Vec) -> list[_Face]:
    """The walls round a room may be one object."""
    faces: list[_Face] = []
    for hole in holes:
        at, way = hole.part.centre, hole.part.way
        for face in faces:
            is_deck = abs(dot(face.view.z, up)) > NEARLY_ALONG  # whose sheer takes it far from one plane
            if abs(dot(way, face.view.z)) > SAME_FACE and abs(face.view.place(at)[2]) < SAME_WALL * (1 + 2 * is_deck):
                face.holes.append(hole)
                break
        else:
            faces.append(_Face(plate, _view(at, way, up), [hole]))
    return faces


def _view(at: Vec, way: Vec, up: Vec) -> Axes:
    """From above, from aft or from starboard; in a building, from above, from the west or from the south."""
    east, north, _ = compass(up)
    usual = max((up, scale(east, -1), scale(north, -1)), key=lambda axis: abs(dot(axis, way)))
    z = usual if abs(dot(usual, way)) > NEARLY_ALONG else scale(way, math.copysign(1.0, dot(usual, way)))
    return Axes(at, z, across(east if usual == up else cross(up, z), z))


class _Drawing:
    def __init__(
        self, face: _Face, plant: Plant, units: str, obstacles: Sequence[Obstacle], is_one_of_several: bool
    ) -> None:
        self.face, self._plant, self._units = face, plant, units_named(units)
        self._paper = ANSI_B if units == "in" else A3
        plate = [obstacle for obstacle in obstacles if obstacle.name == face.plate]
        self._edges = edges_of(plate, face.view, 3 * SAME_WALL if not is_one_of_several else SAME_WALL)
        others = [obstacle for obstacle in obstacles if obstacle.name != face.plate]
        self._traces = list(traces_of(others, face.view, self._edges))
        holes = rect_round([face.view.place(hole.part.centre)[:2] for hole in face.holes])
        corners = [at[:2] for edge in self._edges for at in edge]
        self._shown = rect_round([*corners, holes[:2], holes[2:]]) if corners else holes.grown(ROUND_THE_HOLES)
        self._area = areas_of(self._paper).drawing.grown(-BORDER)
        least = max(self._shown.width / self._area.width, self._shown.height / self._area.height)
        self._scale = next((each for each in SCALES if each >= least), math.ceil(least))

    def sheets(self, holes: Sequence[ListedHole]) -> Iterator[Sheet]:
        """Every sheet shows all holes, and lists as many as it has room for."""
        try:
            yield self._sheet(holes)
        except Crowded:
            if len(holes) < 2:
                raise PipeRouteError(f"A hole in {self.face.plate} and its label do not fit on a sheet.") from None
            yield from (
                sheet for half in (holes[: len(holes) // 2], holes[len(holes) // 2 :]) for sheet in self.sheets(half)
            )

    def title(self, number: str) -> Title:
        thickness = min(hole.part.hole.thickness for hole in self.face.holes)
        details = {"View": self._looking, "Thickness": self._units.drawn(thickness) if thickness else ""}
        return Title("Holes in plate", self.face.plate, self._plant.name, number, details, f"1:{self._scale}")

    @property
    def _looking(self) -> str:
        shares = [-dot(self.face.view.z, axis) for axis in compass(self._plant.up)]
        axis = max(range(3), key=lambda index: abs(shares[index]))
        square = "" if abs(shares[axis]) > NEARLY_ALONG else ", square to the plate"
        return f"Looking {self._plant.places.ways[axis][shares[axis] < 0]}{square}"

    def _sheet(self, holes: Sequence[ListedHole]) -> Sheet:
        """Raises Crowded."""
        sheet, areas = Sheet(self._paper), areas_of(self._paper)
        draw_tables(iter([Table("Holes", COLUMNS, list(map(self._row, holes)))]), areas.lists, sheet)
        room = Room(areas.drawing.grown(-1.0))
        for style, segments in ((SYMBOL, self._edges), (THIN, self._traces)):
            for start, end in self._on_paper(segments):
                sheet.line(style, start, end)
                room.take_line(THIN_LINE if style == THIN else SOLID, start, end, 0.3)
        self._draw_frames(sheet, room)
        for hole in self.face.holes:
            centre = self._point(self.face.view.place(hole.part.centre))
            radius = round(max(hole.part.hole.diameter / 2 / self._scale, SMALLEST_HOLE), 2)
            sheet.circle(BEYOND if hole.part.hole.is_existing else SYMBOL, centre, radius)
            room.take(SOLID, rect_at(centre, 2 * radius + 0.4, 2 * radius + 0.4))
        for hole in holes:
            place(Label([self._point(self.face.view.place(hole.part.centre))], [hole.mark], "hole"), sheet, room)
        for area in areas:
            sheet.frame(area)
        for count, line in enumerate(wrapped(self._legend, areas.legend.width - 2 * PAD, SMALL, 4)):
            sheet.text((areas.legend.left + PAD, areas.legend.top + PAD + count * LINE * SMALL), line, "legend", SMALL)
        return sheet

    @property
    def _legend(self) -> str:
        units = "feet and inches" if self._units.name == "in" else self._units.name
        said = f"Figures are in {units}. A place is the centre of a hole, in the middle of the plate. "
        said += "Thin lines are what stands on either side of the plate. A dashed hole is there already."
        return f"{said} {SHIP_LEGEND}" if self._plant.frames else said

    def _row(self, hole: ListedHole) -> list[str]:
        where = ", ".join(self._plant.places.words(hole.part.centre, self._units))
        return [hole.mark, hole.pipeline.name, hole.size, hole.kind, self._units.drawn(hole.part.hole.diameter), where]

    def _point(self, local: Vec) -> Point:
        (x, y), (left, top) = self._shown.centre, self._area.centre
        return left + (local[0] - x) / self._scale, top - (local[1] - y) / self._scale

    @property
    def _window(self) -> Rect:
        return rect_at(self._area.centre, self._shown.width / self._scale, self._shown.height / self._scale)

    def _on_paper(self, segments: Sequence[Segment]) -> Iterator[tuple[Point, Point]]:
        """Within the box round the plate, and each once: a solid plate has every edge twice."""
        window, drawn = self._window.grown(1.0), set()
        for start, end in (map(self._point, segment) for segment in segments):
            key = tuple(sorted((round(x, 1), round(y, 1)) for x, y in (start, end)))
            if key[0] != key[1] and key not in drawn and (shares := within(start, end, window)):
                drawn.add(key)
                yield between(start, end, shares[0]), between(start, end, shares[1])

    def _draw_frames(self, sheet: Sheet, room: Room) -> None:
        """The marks along the lower edge: the frames, or in a view along the ship its centreline."""
        frames, view, up, window = self._plant.frames, self.face.view, self._plant.up, self._window
        forward, port, _ = compass(up)
        marks: list[tuple[str, Vec]] = []
        if frames and abs(dot(view.x, port)) > NEARLY_ALONG:
            marks = [("CL", along(view.at, port, dot(sub(frames.origin, view.at), port)))]
        elif frames and abs(dot(view.x, forward)) > NEARLY_ALONG:
            first, last = sorted(frames.place_of(view.outside((x, 0.0, 0.0)), up).frame for x in self._shown[::2])
            start, spacing = dot(sub(frames.origin, view.at), forward), window.width / (last - first + 1)
            step = next(each for each in (1, 2, 5, 10, 20, 50, 10**6) if each * spacing >= CLOSEST_FRAMES or each > 50)
            numbers = range(-(-first // step) * step, last + 1, step)
            marks = [(str(number), along(view.at, forward, start + frames.distance_of(number))) for number in numbers]
        for words, x in ((words, self._point(view.place(at))[0]) for words, at in marks):
            if window.left - 1 <= x <= window.right + 1:
                sheet.line(SYMBOL, (x, window.bottom + 2), (x, window.bottom + 5))
                sheet.text((x - width_of(words, SMALL) / 2, window.bottom + 5.5), words, "frame", SMALL)
                room.take(SOLID, Rect(x - 1, window.bottom + 2, x + 1, window.bottom + 5))
                room.take(SOLID, sheet.texts[-1].rect)
