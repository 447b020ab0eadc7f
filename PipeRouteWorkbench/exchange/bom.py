"""The bill of materials and the cut list, as one table."""

from __future__ import annotations

from collections import defaultdict
from typing import Iterable, Iterator, NamedTuple, Sequence

from ..model.components.billing import nominal_size, support_item
from ..model.components.straight import Straight
from ..model.fabrication.allowances import Allowances
from ..model.fabrication.fabrication import Fabrication, fabrication_of
from ..model.network.layout import lay_out
from ..model.pauses import with_pauses
from ..model.pipeline import Pipeline
from ..model.routing import Missing
from .files import PathLike, write_table
from .units import Units, units_named

MATERIALS, CUT_LIST, NOT_INCLUDED, TOTAL = "Materials", "Cut list", "Not included", "Total"
SPOOLS, WELDS, SYSTEM_TOTAL = "Spools", "Welds", "System total"
CLOSING = "Fit on site"


class Row(NamedTuple):
    """In the materials and totals, length and mass are sums; in the cut list, those of one piece."""

    list: str
    pipeline: str
    item: str
    size: str
    angle: float | None
    quantity: int | None
    length: float | None
    mass: float | None
    material: str = ""
    pieces: str = ""  # their numbers within the pipeline, or those of welds
    spools: str = ""
    tags: str = ""
    system: str = ""


def header(units: str = "mm") -> tuple[str, ...]:
    measures = f"Length ({units})", f"Mass ({units_named(units).mass})"
    return (
        "List",
        "Pipeline",
        "Item",
        "Size",
        "Angle (deg)",
        "Quantity",
        *measures,
        "Material",
        "Pieces",
        "Spools",
        "Tags",
        "System",
    )


def in_billing_order(pipelines: Sequence[Pipeline]) -> list[Pipeline]:
    """The pipelines of a system follow each other."""
    order = {system: number for number, system in enumerate(dict.fromkeys(line.system for line in pipelines))}
    return sorted(pipelines, key=lambda pipeline: order[pipeline.system])


def rows_of(pipelines: Sequence[Pipeline], missing: Sequence[Missing] = (), units: str = "mm") -> list[Row]:
    """The totals are left out for a single pipeline."""
    systems = {pipeline.name: pipeline.system for pipeline in pipelines}
    scale, materials, cuts, shop = units_named(units), [], [], []
    billed: set[tuple[int, ...]] = set()
    for pipeline in with_pauses(in_billing_order(pipelines)):
        work = fabrication_of(pipeline)
        materials += materials_of(pipeline, billed)
        cuts += _cut_list(_converted(row, scale) for row in _pipes(work))
        shop += [*_spools(work, scale), *_welds(work)] if pipeline.rules.limit_spools else []
    totals = [
        total._replace(system=system)
        for system in filter(None, dict.fromkeys(systems.values()))
        for total in _totals([row for row in materials if systems[row.pipeline] == system], SYSTEM_TOTAL)
    ]
    lacking = [Row(NOT_INCLUDED, name, reason, "", None, 0, None, None) for name, reason in missing]
    of_pipelines = [*(_converted(row, scale) for row in materials), *cuts, *(_converted(row, scale) for row in shop)]
    return [
        *lacking,
        *(row._replace(system=systems[row.pipeline]) for row in of_pipelines),
        *(_converted(row, scale) for row in (*totals, *_totals(materials, TOTAL)) if pipelines[1:]),
    ]


def materials_of(pipeline: Pipeline, billed: set[tuple[int, ...]]) -> list[Row]:
    """In mm and kg. `billed` collects the supports, of which several pipelines may share one."""
    work = fabrication_of(pipeline)
    rows = _summed((row._replace(tags="") for row in _pipes(work)), MATERIALS)
    for others in (_fittings(work), _supports(pipeline, billed)):
        rows += _summed(sorted(others, key=lambda row: row[2:4]), MATERIALS)
    return [*rows, *_insulation(work)]


def _totals(materials: Sequence[Row], name: str) -> list[Row]:
    totals = _summed(sorted((row._replace(pipeline="") for row in materials), key=_pipe_first), name)
    return [*totals, Row(name, "", "All that has a mass", "", None, None, None, sum(row.mass or 0.0 for row in totals))]


def write_bom(
    pipelines: Sequence[Pipeline],
    path: PathLike,
    missing: Sequence[Missing] = (),
    units: str = "mm",
    revision: str = "",
) -> None:
    write_table(path, [header(units), *rows_of(pipelines, missing, units)], revision)


def _pipes(work: Fabrication) -> Iterator[Row]:
    """A row for each piece."""
    allowances = Allowances(work)
    for piece in work.pieces:
        item, length = piece.item(work.rules), allowances.cut_length(piece)
        mass = sum(part.mass(work.rules.spec) or 0.0 for part in piece.pipe) * (length / piece.length)
        marks = f"#{piece.number}", work.spool_of[piece.parts[0]].mark, CLOSING * allowances.of(piece).is_closing
        yield Row(CUT_LIST, work.name, item.name, item.size, None, 1, length, mass, item.material, *marks)


def _insulation(work: Fabrication) -> Iterator[Row]:
    """For each size, the length of the centreline through pipe, fittings and items."""
    lengths: dict[float, float] = defaultdict(float)
    for link in lay_out(work.runs).network.links if work.rules.insulation else ():
        lengths[link.od] += link.length
    for od, length in sorted(lengths.items(), reverse=True):
        size = f"{nominal_size(od, work.rules.spec)}, {work.rules.insulation:g} mm thick"
        yield Row(MATERIALS, work.name, "Insulation", size, None, 1, length, None)


def _fittings(work: Fabrication) -> Iterator[Row]:
    for part in (part for part in work.parts if not isinstance(part, Straight)):
        for item in (billed := part.bill_items(work.rules)):
            figures = item.angle, item.quantity, None, item.mass, item.material
            yield Row(MATERIALS, work.name, item.name, item.size, *figures, tags=part.tag if item is billed[0] else "")


def _spools(work: Fabrication, units: Units) -> Iterator[Row]:
    for spool in work.spools:
        pieces = sorted({work.piece_of[part].number for part in spool.parts if part in work.piece_of})
        marks = " ".join(f"#{piece}" for piece in pieces), spool.mark
        yield Row(SPOOLS, work.name, spool.name, units.sides(spool.box), None, 1, None, spool.mass, "", *marks)


def _welds(work: Fabrication) -> Iterator[Row]:
    alike, spec = defaultdict(list), work.rules.spec
    for weld in work.welds:
        spools = sorted({work.spool_of[part] for part in weld.parts if part in work.spool_of})
        marks = " ".join(spool.mark for spool in spools)
        alike[weld.called(spec), nominal_size(weld.od, spec), marks].append(weld.mark)
    for (item, size, marks), welds in alike.items():
        yield Row(WELDS, work.name, item, size, None, len(welds), None, None, "", " ".join(welds), marks)


def _supports(pipeline: Pipeline, billed: set[tuple[int, ...]]) -> Iterator[Row]:
    """A shared bar goes to the first pipeline that it carries. The length is that of all members."""
    for support in (support for support in pipeline.supports if support.piece not in billed):
        billed.add(support.piece)
        item, length = support_item(support), sum(member.length for member in support.members)
        yield Row(MATERIALS, pipeline.name, item.name, item.size, None, 1, length, None, item.material)


def _summed(rows: Iterable[Row], name: str) -> list[Row]:
    """One row in the list of that name for each kind of item."""
    kinds: dict[object, list[Row]] = defaultdict(list)
    for row in rows:
        kinds[row[1:5], row.material].append(row)

    def total(values: Iterable[float | None]) -> float | None:
        known = [value for value in values if value is not None]
        return sum(known) if known else None

    return [
        same[0]._replace(
            list=name,
            quantity=sum(row.quantity or 0 for row in same),
            length=total(row.length for row in same),
            mass=total(row.mass for row in same),
            pieces="",
            spools="",
            tags=", ".join(row.tags for row in same if row.tags),
        )
        for same in kinds.values()
    ]


def _cut_list(pieces: Iterable[Row]) -> list[Row]:
    """By size, the longest first. Equal pieces share a row."""
    equal: dict[Row, list[Row]] = defaultdict(list)
    for piece in pieces:
        equal[piece._replace(pieces="", spools="")].append(piece)
    sizes = list(dict.fromkeys(row.size for row in equal))
    return [
        row._replace(
            quantity=len(equal[row]),
            pieces=" ".join(twin.pieces for twin in equal[row]),
            spools=" ".join(twin.spools for twin in equal[row]),
        )
        for row in sorted(equal, key=lambda row: (sizes.index(row.size), -(row.length or 0.0)))
    ]


def _pipe_first(row: Row) -> tuple[bool, str, str]:
    return row.item != "Pipe", row.item, row.size


def _converted(row: Row, units: Units) -> Row:
    return row._replace(length=units.billed_length(row.length), mass=units.billed_mass(row.mass))
