"""Finds the headings of a line list: in English, German, French or Spanish, in one row or in two."""

from __future__ import annotations

import re
import unicodedata
from itertools import islice, zip_longest
from typing import Mapping, NamedTuple, Sequence

from .cells import Rows, marks_of

# Headings are matched without accents, spaces, signs and what stands in brackets.
_NUMBER = "(number|numero|nummer|num|nro|no|nr|n|id|tag|name|nom|nombre|repere|bezeichnung)"
_LINE = "((pipe)?line|pipe|(rohr)?leitungs?|ligne|tuyauterie|linea|tuberia)"
_NOZZLE = f"(nozzle|stutzen|anschluss|tubulure|piquage|boquilla|tobera|conexion){_NUMBER}?"
_EQUIPMENT = f"(equipment|equip|apparat|aggregat|equipement|appareil|equipo){_NUMBER}?"
_FROM = "(from|source|start|origin|von|quelle|anfang|de|depuis|depart|origine|tenant|desde|origen)"
_TO = "(to|destination|end|target|nach|bis|zu|zum|ziel|ende|a|vers|arrivee|aboutissant|hasta|hacia|destino)"
_THICKNESS = "(thickness|thk|dicke|starke|staerke|epaisseur|ep|espesor)"
_INSULATION = "(insulation|insul|isolier(ungs?)?|d(a|ae)mm(ungs?)?|isolation|isolant|calorifuge|aislamiento|aislante)"
_OF = "(de|d|du|del|dela)?"
HEADINGS = {
    "line": f"{_LINE}{_NUMBER}?|{_NUMBER}{_OF}{_LINE}|tag",
    "from": f"{_FROM}({_NOZZLE})?|{_NOZZLE}{_OF}{_FROM}",
    "to": f"{_TO}({_NOZZLE})?|{_NOZZLE}{_OF}{_TO}",
    "size": "(nominal|pipe|line)*(size|diameter|bore)|dn|nps|nb|nw|(nenn|rohr)?(weite|durchmesser|grosse|groesse)(dn)?"
    "|(diametre|diametro|taille|tamano|dimension)(nominale?)?(dn)?",
    "schedule": "(pipe)?(schedule|sched|sch)|cedula",
    "insulation": f"{_INSULATION}{_THICKNESS}?|{_THICKNESS}{_OF}{_INSULATION}",
    "spec": "(pipe|piping|line)?(spec|specification|class)|(rohr(leitungs)?)?klasse|spezifikation"
    f"|(classe|clase|especificacion)({_OF}{_LINE})?",
    "from_equipment": f"{_FROM}{_EQUIPMENT}|{_EQUIPMENT}{_OF}{_FROM}",
    "to_equipment": f"{_TO}{_EQUIPMENT}|{_EQUIPMENT}{_OF}{_TO}",
}
_VAGUE = ("a", "de", "bis", "zu", "zum", "ende", "dimension", "class", "klasse")  # any other heading is preferred
_UNIT = "|dn|nb|nps|mm|in|inch|inches|zoll|pouces?|pulg(adas?)?"
_LOWER = f"{_UNIT}|{_NUMBER}|{_NOZZLE}|{_EQUIPMENT}|{_THICKNESS}|{_LINE}|typ|type|tipo|nominal|size|class|spec"
SEARCHED_ROWS, SEARCHED_COLUMNS = 50, 200


class Headings(NamedTuple):
    """`rows` are their indices, and `texts` what each column is headed by, in all of them."""

    rows: range
    columns: Mapping[str, int]
    texts: Sequence[str] = ()


def headings_of(rows: Rows) -> Headings | None:
    """Those that name most columns."""
    top = [row[:SEARCHED_COLUMNS] for row in rows[:SEARCHED_ROWS]]
    singles, found = [_headings(index, [row]) for index, row in enumerate(top)], []
    for index, single in enumerate(singles):
        double = _headings(index, top[index : index + 2])
        is_more = all(len(double.columns) > len(single.columns) for single in singles[index : index + 2])
        found += [double] * (is_more or _goes_on(single, top[index + 1 : index + 2])) + [single]
    best = max(found, key=lambda headings: len(headings.columns), default=None)
    return best if best and len(best.columns) >= 2 else None


def _goes_on(upper: Headings, below: Rows) -> bool:
    """Whether the row below holds units and the rest of words, and so no line."""
    cells = [row[index] for row in below for index in upper.columns.values() if index < len(row) and row[index].strip()]
    return bool(cells) and all(re.fullmatch(_LOWER, _word(cell)) for cell in cells)


def _headings(first: int, rows: Rows) -> Headings:
    found: list[tuple[bool, bool, bool, int, str]] = []  # the best sort first
    texts, over = [], ""
    for index, (upper, *below) in enumerate(zip_longest(*rows, fillvalue="")):
        lower = "".join(cell for cell in below if cell != upper)
        over = upper if upper.strip() or not lower.strip() else over  # a heading spans the empty cells to its right
        is_unit = re.fullmatch(_UNIT, _word(lower))
        words = (_word(over) + _word(lower), _word(upper) if is_unit else "", _word(lower))
        matches = (
            (word in _VAGUE, marks_of(upper).is_in_hidden_column, rank == 2, index, name)
            for rank, word in enumerate(words)
            for name, pattern in HEADINGS.items()
            if word and re.fullmatch(pattern, word)
        )
        found += islice(matches, 1)
        texts.append(f"{upper} {lower}")
    columns = {name: index for *_, index, name in sorted(found, reverse=True)}
    return Headings(range(first, first + len(rows)), columns, texts)


def _word(cell: str) -> str:
    letters = unicodedata.normalize("NFKD", " ".join(cell[:80].split()).casefold())
    return re.sub(r"\(.*?(\)|$)|\[.*?(\]|$)|[\W_]|(\bin )?mm$", "", letters)
