"""Finds the headings of a line list or a valve list: in English, German, French or Spanish, in one row or in two."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from itertools import islice, zip_longest
from typing import Mapping, NamedTuple, Sequence

from .cells import Rows, marks_of

# Headings are matched without accents, spaces, signs and what stands in brackets.
_NUMBER = "(number|numero|nummer|num|nro|no|nr|n|id|tag|name|nom|nombre|repere|bezeichnung)"
_LINE = "((pipe)?line|pipe|(rohr)?leitungs?|ligne|tuyauterie|linea|tuberia)"
_NOZZLE = f"(nozzle|stutzen|anschluss|tubulure|piquage|boquilla|tobera|conexion){_NUMBER}?"
_EQUIPMENT = f"(equipment|equip|apparat|aggregat|equipement|appareil|equipo){_NUMBER}?"
FROM = "(from|source|start|origin|von|quelle|anfang|de|depuis|depart|origine|tenant|desde|origen)"
TO = "(to|destination|end|target|nach|bis|zu|zum|ziel|ende|a|vers|arrivee|aboutissant|hasta|hacia|destino)"
_THICKNESS = "(thickness|thk|dicke|starke|staerke|epaisseur|ep|espesor)"
_INSULATION = "(insulation|insul|isolier(ungs?)?|d(a|ae)mm(ungs?)?|isolation|isolant|calorifuge|aislamiento|aislante)"
_OF = "(de|d|du|del|dela)?"
_LINE_NUMBER = f"{_LINE}{_NUMBER}?|{_NUMBER}{_OF}{_LINE}"
_BEFORE = "(before|upstreamof|vor|avant|enamontde|antesde|aguasarribade)(tag|item|valve)?"
_AFTER = "(after|downstreamof|hinter|apres|enavalde|despuesde|aguasabajode)(tag|item|valve)?"
_ITEM = "(valve|item|component|fitting|armaturen|armatur|ventil|bauteil|vanne|robinet(terie)?|valvula|elemento)"
_KIND = "(kind|type|typ|art|bauart|genre|nature|tipo)"
LINE_HEADINGS = {
    "line": f"{_LINE_NUMBER}|tag",
    "from": f"{FROM}({_NOZZLE})?|{_NOZZLE}{_OF}{FROM}",
    "to": f"{TO}({_NOZZLE})?|{_NOZZLE}{_OF}{TO}",
    "size": "(nominal|pipe|line)*(size|diameter|bore)|dn|nps|nb|nw|(nenn|rohr)?(weite|durchmesser|grosse|groesse)(dn)?"
    "|(diametre|diametro|taille|tamano|dimension)(nominale?)?(dn)?",
    "schedule": "(pipe)?(schedule|sched|sch)|cedula",
    "insulation": f"{_INSULATION}{_THICKNESS}?|{_THICKNESS}{_OF}{_INSULATION}",
    "spec": "(pipe|piping|line)?(spec|specification|class)|(rohr(leitungs)?)?klasse|spezifikation"
    f"|(classe|clase|especificacion)({_OF}{_LINE})?",
    "from_equipment": f"{FROM}{_EQUIPMENT}|{_EQUIPMENT}{_OF}{FROM}",
    "to_equipment": f"{TO}{_EQUIPMENT}|{_EQUIPMENT}{_OF}{TO}",
    "system": f"(piping)?(system|systeme|sistema){_NUMBER}?",
    "ring": "ring(main|line|leitung)?|boucle|anneau|anillo",
    "before": f"(tee)?{_BEFORE}",
    "after": f"(tee)?{_AFTER}",
    "around": "bypass(of|for|round|around|um|de)|a?round|umgehung(von|um)",
    "from_before": f"{FROM}{_BEFORE}",
    "from_after": f"{FROM}{_AFTER}",
    "to_before": f"{TO}{_BEFORE}",
    "to_after": f"{TO}{_AFTER}",
    "from_size": f"{FROM}{_NOZZLE}size|{FROM}size",
    "to_size": f"{TO}{_NOZZLE}size|{TO}size",
}
VALVE_HEADINGS = {
    "line": f"(on|in)?({_LINE_NUMBER})",
    "tag": f"{_ITEM}?(tag|kennzeichen|kennzeichnung|kks|repere|etiqueta|mark){_NUMBER}?|{_ITEM}{_NUMBER}?"
    f"|{_NUMBER}{_OF}{_ITEM}|name|id",
    "kind": f"{_ITEM}?{_KIND}|{_KIND}(of|{_OF}){_ITEM}",
    "description": f"{_ITEM}?description|designation|descripcion|denominacion|beschreibung|benennung|bezeichnung",
    "order": f"(flow)?(order|sequence|seq|reihenfolge|folge|ordre|rang|orden|secuencia){_NUMBER}?"
    f"|(order|sequence|position)(in|on|along)(the)?({_LINE}|flow)",
    "position": "pos|position|posicion",
    "size": f"{_ITEM}?({LINE_HEADINGS['size']})",
    "near": "(near|nearto|nextto|closeto|at|bei|nahe|nahebei|pres|presde|cerca|cercade|juntoa)(nozzle|end|stutzen)?"
    f"|{_NOZZLE}",
    "between": "between(nozzles)?|zwischen|entre",
    "and": "and|und|et",
    "bolted": "bolted(on)?|angeflanscht|verschraubt|boulonnee?|atornillad[ao]|empernad[ao]",
    "reversed": "reversed?|umgekehrt|inversee?|invertid[ao]",
    "closed": "(normally)?closed|nc|geschlossen|fermee?|cerrad[ao]",
    "level": "level|horizontale?|waagerecht",
    "length": "length|facetoface(length)?|ftf|(bau)?l(a|ae)nge|longueur|longitud",
    "outside": "outside",
    "mass": "(mass|weight|masse|gewicht|poids|masa|peso)(kg|lbs?)?",
    "kv": "kvs?(value|wert)?",
    "straight_before": "straightbefore|einlaufstrecke",
    "straight_after": "straightafter|auslaufstrecke",
    "turn": "turn|stemangle",
}
# Any other heading is preferred to these.
_VAGUE = ("a", "de", "bis", "zu", "zum", "ende", "dimension", "class", "klasse", "item", "itemno", "name", "id", "at")
_UNIT = "|dn|nb|nps|mm|in|inch|inches|zoll|pouces?|pulg(adas?)?"
_LOWER = f"{_UNIT}|{_NUMBER}|{_NOZZLE}|{_EQUIPMENT}|{_THICKNESS}|{_LINE}|typ|type|tipo|nominal|size|class|spec"
_ONLY_OF_VALVES = re.compile("|".join(VALVE_HEADINGS[name] for name in ("kind", "description", "order")))
SEARCHED_ROWS, SEARCHED_COLUMNS = 50, 200


class Headings(NamedTuple):
    """`rows` are their indices, and `texts` what each column is headed by, in all of them.

    `titles` also have the heading that spans several columns.
    """

    rows: range
    columns: Mapping[str, int]
    texts: Sequence[str] = ()
    titles: Sequence[str] = ()

    def text_of(self, name: str) -> str:
        return self.texts[self.columns[name]] if self.texts and name in self.columns else ""


def columns_named_by(row: Sequence[str], patterns: Mapping[str, str]) -> set[str]:
    """Every column that a cell of this row could be the heading of."""
    words = set(map(word_of, row[:SEARCHED_COLUMNS]))
    return {name for word in words for name in _names_for(word, tuple(patterns.items()))}


def could_head_valves(row: Sequence[str]) -> bool:
    """A quick test, for the many rows of a long list."""
    return any(_ONLY_OF_VALVES.fullmatch(word_of(cell)) for cell in row[:SEARCHED_COLUMNS] if cell)


def headings_of(rows: Rows, patterns: Mapping[str, str] = LINE_HEADINGS) -> Headings | None:
    """Those that name most columns."""
    top = [row[:SEARCHED_COLUMNS] for row in rows[:SEARCHED_ROWS]]
    singles, found = [_headings(index, [row], patterns) for index, row in enumerate(top)], []
    for index, single in enumerate(singles):
        double = _headings(index, top[index : index + 2], patterns)
        is_more = all(len(double.columns) > len(single.columns) for single in singles[index : index + 2])
        found += [double] * (is_more or _goes_on(single, top[index + 1 : index + 2])) + [single]
    best = max(found, key=lambda headings: len(headings.columns), default=None)
    return best if best and len(best.columns) >= 2 else None


def _goes_on(upper: Headings, below: Rows) -> bool:
    """Whether the row below holds units and the rest of words, and so no line."""
    cells = [row[index] for row in below for index in upper.columns.values() if index < len(row) and row[index].strip()]
    return bool(cells) and all(re.fullmatch(_LOWER, word_of(cell)) for cell in cells)


def _headings(first: int, rows: Rows, patterns: Mapping[str, str]) -> Headings:
    found: list[tuple[bool, bool, bool, bool, int, str]] = []  # the best sort first
    texts, titles, over = [], [], ""
    for index, (upper, *below) in enumerate(zip_longest(*rows, fillvalue="")):
        lower = "".join(cell for cell in below if cell != upper)
        over = upper if upper.strip() or not lower.strip() else over  # a heading spans the empty cells to its right
        is_unit = re.fullmatch(_UNIT, word_of(lower))
        words = (word_of(over) + word_of(lower), word_of(upper) if is_unit else "", word_of(lower))
        matches = (
            (
                word in _VAGUE,
                marks_of(upper).is_in_hidden_column,
                rank == 2,
                _may_hold_codes(name, upper + lower),
                index,
                name,
            )
            for rank, word in enumerate(words)
            for name in _names_for(word, tuple(patterns.items()))
        )
        found += islice(matches, 1)
        texts.append(f"{upper} {lower}")
        titles.append(" ".join(f"{over} {lower}".split()))
    columns = {name: index for *_, index, name in sorted(found, reverse=True)}
    return Headings(range(first, first + len(rows)), columns, texts, titles)


def _may_hold_codes(name: str, heading: str) -> bool:
    """A list may have one column for the code of the insulation, and another column for its thickness."""
    return name == "insulation" and not re.search(rf"\bmm\b|{_THICKNESS}", f"{word_of(heading)} {heading.lower()}")


@lru_cache(maxsize=4096)
def _names_for(word: str, patterns: tuple[tuple[str, str], ...]) -> list[str]:
    return [name for name, pattern in patterns if word and re.fullmatch(pattern, word)]


def word_of(cell: str) -> str:
    letters = unicodedata.normalize("NFKD", " ".join(cell[:80].split()).casefold())
    return re.sub(r"\(.*?(\)|$)|\[.*?(\]|$)|[\W_]|(\bin )?mm$", "", letters)
