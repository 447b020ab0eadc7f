"""PCF, the Piping Component File that isometric and stress tools read: one file a pipeline."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import Iterator, Sequence

from ..model import sizes
from ..model.job import Pipeline
from ..model.layout import lay_out
from ..model.parts import Elbow, Part, Reducer, Tee, Welds
from ..model.routing import Missing
from ..model.vectors import Vec, cross, dot, square_to
from .bom import item_of, size_of
from .files import PathLike, write_text

Z_UP = (0.0, 0.0, 1.0)
NOT_INCLUDED, _NO_PCF = "not-included.txt", "These pipelines have no route, and so no PCF file:"
_HEADER = (
    "ISOGEN-FILES ISOGEN.FLS",
    "UNITS-BORE MM",
    "UNITS-CO-ORDS MM",
    "UNITS-BOLT-LENGTH MM",
    "UNITS-BOLT-DIA MM",
    "UNITS-WEIGHT KGS",
)


def write_pcf(
    pipelines: Sequence[Pipeline], folder: PathLike, up: Vec = Z_UP, missing: Sequence[Missing] = ()
) -> list[Path]:
    """The model is turned so that `up` becomes the format's Z."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    paths: list[Path] = []
    for pipeline in pipelines:
        paths.append(Path(folder, _file_name(pipeline.name, {path.name.casefold() for path in paths})))
        write_text(paths[-1], "\n".join(_Writer(pipeline, up).lines()) + "\n", "ascii")
    _list_missing(Path(folder), missing, paths)
    return paths


def _list_missing(folder: Path, missing: Sequence[Missing], written: Sequence[Path]) -> None:
    """The format has no place for a pipeline without parts, so they are listed beside the others."""
    lines, listing = [_NO_PCF], folder / NOT_INCLUDED
    for name, reason in missing:
        old = folder / _file_name(name, set())
        warning = (
            f" {old.name} is from an earlier export; do not use it." if old.exists() and old not in written else ""
        )
        lines.append(" ".join(f"{name}: {reason}{warning}".split()))
    if missing:
        write_text(listing, "\n".join(lines) + "\n")
    elif listing.is_file() and listing.read_bytes().startswith(_NO_PCF.encode()):
        listing.unlink()


def _file_name(name: str, taken: set[str]) -> str:
    """Safe on every system, and never outside the folder."""
    stem = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", name).strip(". ").encode()[:150].decode(errors="ignore") or "pipeline"
    if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem, re.IGNORECASE):
        stem = f"_{stem}"
    names = (f"{stem}{f'-{count}' if count > 1 else ''}.pcf" for count in range(1, len(taken) + 2))
    return next(name for name in names if name.casefold() not in taken)


def _ascii(text: str) -> str:
    """On one line, so that a name cannot open a record; other scripts as \\u escapes."""
    return " ".join(text.split()).encode("ascii", "backslashreplace").decode()


def _bore(od: float) -> str:
    size = sizes.standard(od)
    return f"{size.dn if size else od:g}"


class _Writer:
    def __init__(self, pipeline: Pipeline, up: Vec) -> None:
        self.pipeline, self.welds = pipeline, Welds()
        north = square_to(up)
        self.axes = (cross(north, up), north, up)

    def lines(self) -> Iterator[str]:
        pipeline, rules = self.pipeline, self.pipeline.rules
        yield from _HEADER
        yield f"PIPELINE-REFERENCE {_ascii(pipeline.name)}"
        if rules.insulation:
            yield f"    INSULATION-SPEC {rules.insulation:g}MM"
        codes: dict[str, str] = {}
        for number, part in enumerate(lay_out(pipeline.runs).parts, 1):
            angle = f" {math.degrees(part.angle):.4g} deg" if isinstance(part, Elbow) else ""
            description = f"{item_of(part, rules.pulled_bends)}{angle} {size_of(part)}"
            keyword, attributes = self._component(part)
            attributes += [
                f"COMPONENT-IDENTIFIER {number}",
                f"ITEM-CODE {codes.setdefault(description, f'ITEM-{len(codes) + 1}')}",
                f"ITEM-DESCRIPTION {description}",
                f"COMPONENT-ATTRIBUTE1 {part.od:g}",
                f"COMPONENT-ATTRIBUTE2 {part.wall:g}",
                "FABRICATION-ITEM",
                *(["INSULATION ON"] if rules.insulation else []),
            ]
            yield keyword
            yield from (f"    {attribute}" for attribute in attributes)
        for nozzle in pipeline.nozzles:
            yield "END-CONNECTION-EQUIPMENT"
            yield f"    CO-ORDS {self._point(nozzle.at)}"
            yield f"    CONNECTION-REFERENCE {_ascii(nozzle.name)}"
        yield "MATERIALS"
        for description, code in codes.items():
            yield f"ITEM-CODE {code}"
            yield f"    DESCRIPTION {description}"

    def _component(self, part: Part) -> tuple[str, list[str]]:
        far_od = part.small_od if isinstance(part, Reducer) else part.od
        lines = [f"END-POINT {self._point(at)} {_bore(od)}" for at, od in ((part.start, part.od), (part.end, far_od))]
        if isinstance(part, Elbow):
            lines += [f"CENTRE-POINT {self._point(part.corner)}", f"ANGLE {round(100 * math.degrees(part.angle))}"]
            lines.append(f"BEND-RADIUS {part.radius:.3f}")
            if self.pipeline.rules.pulled_bends:
                return "BEND", [*lines, f"SKEY PB{min(max(round(part.radius / part.od), 1), 9)}D"]
            return "ELBOW", [*lines, "SKEY ELBW"]
        if isinstance(part, Tee):
            branch = f"BRANCH1-POINT {self._point(part.outlet)} {_bore(part.branch_od)}"
            return "TEE", [*lines, f"CENTRE-POINT {self._point(part.centre)}", branch, "SKEY TEBW"]
        return ("REDUCER-CONCENTRIC", [*lines, "SKEY RCBW"]) if isinstance(part, Reducer) else ("PIPE", lines)

    def _point(self, point: Vec) -> str:
        """Parts join where their digits are the same, so a shared point is printed from one value."""
        shared = self.welds.points[self.welds.number(point)]
        return " ".join(f"{round(dot(shared, axis), 3) + 0.0:.3f}" for axis in self.axes)
