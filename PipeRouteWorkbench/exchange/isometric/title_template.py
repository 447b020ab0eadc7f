"""A user's own title block: an SVG file whose texts name fields, such as {name} or {revision}."""

from __future__ import annotations

import math
import re
from typing import Iterator, Mapping
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

from ...model import limits
from ...model.design import Design
from ...model.errors import InputError, about
from ..fields import suggestion
from ..files import PathLike, check_readable, decode, read_bytes
from .lettering import printable
from .plane import Rect

FIELDS = ["name", "kind", "project", "sheet", "date", "revision", "note", "scale", "line", "system", "spec"]
FIELDS += ["insulation", "view", "thickness", *Design._fields]
MOST_BYTES, WIDEST = 2**20, 250.0  # the second in mm: a wider drawing is a whole sheet
_SVG, _LINK = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}href"
_DRAWN = {
    "g",
    "defs",
    "use",
    "path",
    "rect",
    "circle",
    "ellipse",
    "line",
    "polyline",
    "polygon",
    "text",
    "tspan",
    "image",
}
_DRAWN |= {"linearGradient", "radialGradient", "stop", "style", "clipPath"}
# The names of the editable texts in TechDraw's templates.
_EDITABLE = {"title": "name", "drawingtitle": "name", "sh": "sheet", "sheetnumber": "sheet", "sc": "scale"}
_EDITABLE.update(rev="revision", rv="revision", revisionindex="revision", dateofissue="date", subtitle="project")
_INHERITED = ("style", "fill", "stroke", "font")
_FIELD = re.compile(r"\{(\w+)\}")
_ELSEWHERE = re.compile(r"""(?i)@import|url\(\s*['"]?\s*[^#'"\s]""")
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "in": 25.4}


def read_title_block(path: PathLike) -> str:
    """The text of the file, once it is known that a sheet can show it."""
    check_readable(path, MOST_BYTES)
    text = decode(read_bytes(path))
    with about(str(path)):
        if text is None:
            raise InputError("is not an SVG file in UTF-8")
        filled(text, {}, Rect(0.0, 0.0, 1.0, 1.0))
    return text


def filled(text: str, fields: Mapping[str, str], area: Rect) -> str:
    """As one SVG group that fills the area as far as its proportions allow, in the lower right corner."""
    root = _parsed(text)
    left, top, width, height = _view_box(root)
    scale = min(area.width / width, area.height / height)
    x, y = area.right - scale * (left + width), area.bottom - scale * (top + height)
    styles = "".join(f" {key}={quoteattr(value)}" for key, value in _attributes(root) if key.startswith(_INHERITED))
    inner = "".join(_written(child, fields, 1) for child in root)
    if not inner:
        raise InputError("has nothing to draw")
    return f'<g class="title-block" transform="translate({x:.3f},{y:.3f}) scale({scale:.6g})"{styles}>{inner}</g>\n'


def _parsed(text: str) -> ElementTree.Element:
    if "<!ENTITY" in text:
        raise InputError("declares entities, which a title block may not have; save it as plain SVG")
    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*\?>", "", text))
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"is not an SVG file: {error}") from None
    if root.tag not in (f"{_SVG}svg", "svg"):
        raise InputError("is not an SVG file")
    return root


def _view_box(root: ElementTree.Element) -> list[float]:
    sizes = [re.fullmatch(r"\s*(\d+\.?\d*)\s*([a-z]*)\s*", root.get(key, "")) for key in ("width", "height")]
    if sizes[0] and float(sizes[0][1]) * _MILLIMETRES.get(sizes[0][2], 0.0) > WIDEST:
        raise InputError(f"is {sizes[0][0].strip()} wide, like a whole sheet; crop it to its title block")
    in_pixels = (float(size[1]) * _MILLIMETRES.get(size[2], 25.4 / 96) * 96 / 25.4 for size in sizes if size)
    try:
        box = [float(figure) for figure in root.get("viewBox", "").replace(",", " ").split()] or [0.0, 0.0, *in_pixels]
    except ValueError:
        box = []
    if len(box) != 4 or not all(map(math.isfinite, box)) or min(box[2:]) < 1e-3:
        raise InputError("has no size; give it a viewBox, or a width and a height")
    return box


def _written(element: ElementTree.Element, fields: Mapping[str, str], depth: int) -> str:
    """Without what is not drawn, such as scripts and the data of an editor."""
    tag = element.tag.replace(_SVG, "")
    if depth > limits.NESTING:
        raise InputError(f"is nested more than {limits.NESTING} deep")
    if tag not in _DRAWN:
        return ""
    editable = next((_field_named(value) for key, value in element.items() if key.endswith("}editable")), None)
    if editable:
        holder = next(iter(element), element)
        holder.text = f"{{{editable}}}"
    if tag == "style" and _ELSEWHERE.search(element.text or ""):
        raise InputError("refers to another file in its styles; embed that file")
    inner = escape(element.text or "") if tag == "style" else _with_fields(element.text, fields)
    inner += "".join(_written(child, fields, depth + 1) + _with_fields(child.tail, fields) for child in element)
    attributes = "".join(f" {key}={quoteattr(value)}" for key, value in _attributes(element))
    return f"<{tag}{attributes}>{inner}</{tag}>"


def _attributes(element: ElementTree.Element) -> Iterator[tuple[str, str]]:
    for key, value in element.items():
        is_link = key in (_LINK, "href")
        if _ELSEWHERE.search(value) or (is_link and not value.startswith(("#", "data:image/png", "data:image/jpeg"))):
            raise InputError(f'refers to "{value[:60]}"; embed that file as a PNG or JPEG picture')
        if not (is_link or key.lower().startswith(("{", "on"))):
            yield key, value
    if link := element.get(_LINK) or element.get("href"):
        yield from (("xmlns:xlink", _LINK[1:].partition("}")[0]), ("xlink:href", link))


def _field_named(editable: str) -> str | None:
    name = re.sub(r"^fc|[\W_]", "", editable.lower())
    return next((field for field in FIELDS if field.replace("_", "") == name), _EDITABLE.get(name))


def _with_fields(text: str | None, fields: Mapping[str, str]) -> str:
    def value(found: re.Match[str]) -> str:
        if found[1] not in FIELDS:
            known = suggestion(found[1], FIELDS) or f"the fields are {', '.join(FIELDS)}"
            raise InputError(f"has the unknown field {found[0][:60]}; {known}")
        return printable(fields.get(found[1], ""))

    return escape(_FIELD.sub(value, text or ""))
