"""The usual names of the kinds of item, in English, German, French and Spanish."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..model.components.kinds import IN_LINE_KINDS


class NamedKind(NamedTuple):
    kind: str
    words: str  # a pattern, without accents or signs
    stands_in: bool = False  # PipeRoute has no such item, and builds the nearest kind


# The first entry that fits is taken. So a "ball check valve" is a check valve, and a "filter block valve" is a valve.
_NAMED_KINDS = (
    NamedKind("stop-check", r"\bsdnr|stop ?check|screw ?down.*(non ?return|check|\bnr)|absperrbar.*rue?ckschlag"),
    NamedKind(
        "check",
        r"\bcheck|non ?return|\bnrv?\b|one ?way|foot valve|rue?ckschlag|rue?ckfluss|clapet|retour|retenc|retorno",
    ),
    NamedKind("relief", r"relief|safety|\b(psv|tsv|srv)\b|sicherheits|ue?berstrom|surete|securite|seguridad|alivio"),
    NamedKind(
        "control-valve",
        r"control|regula|\b[fptl]cv\b|reducing valve|pressure reduc|regel|stellventil|druckminder|detendeur|reductora",
    ),
    NamedKind("globe", r"needle|diaphragm|solenoid|angle seat|nadel|membran|magnetv|pointeau|electrov|aguja", True),
    NamedKind("globe", r"quick clos|self clos|hydrant|landing valve|schnellschluss", True),
    NamedKind("stop-check", r"storm valve|sturmklappe", True),
    NamedKind("angle", r"\bangle|eckventil|equerre|angular|angulo|escuadra"),
    NamedKind("butterfly", r"butterfly|\bbfv\b|klappe|papillon|mariposa"),
    NamedKind("ball", r"\bball|kugel|boisseau|spherique|\bbille|\bbola|esfera"),
    NamedKind("gate", r"\bgate|sluice|schieber|opercule|robinet vanne|guillotin|compuerta"),
    NamedKind("globe", r"\bglob[eo]|(absperr|durchgangs|sitz)ventil|a soupape|asiento"),
    NamedKind("drain", r"\bdrain|entleer|ablass|vidange|drenaje|vaciado"),
    NamedKind("vent", r"\bvent\b|entlue?ft|\bevent\b|purgeur d air|venteo"),
    NamedKind("gauge", r"\bga(u)?ge|manomet|pressure indicator|^p[ig]$"),
    NamedKind("ball", r"plug valve|\bcock|hahn|\bmacho", True),
    NamedKind(
        "gate",
        r"isolat|isolement|shut ?off|(block|stop|section|hand|manual) valve|absperr|d arret|de (corte|cierre)"
        r"|^(valve|ventil|vanne|robinet|valvula)$",
        True,
    ),
    NamedKind("strainer", r"strainer|filt(er|re|ro)|mud ?box|schmutzfa|sieb|crepine|tamis|colador"),
    NamedKind("meter", r"(\b|flow|water|rota)meter|^f[eit]$|durchfluss|za(e)?hler|debitmetre|compteur|caudal|contador"),
    NamedKind("bellows", r"bellow|expansion joint|flexible (joint|conn)|[ck]ompensa|dilata|soufflet|fuelle"),
    NamedKind("spectacle", r"spectacle|spade|figure (8|eight)|(brillen|steck)scheibe|lunette|figura (en )?(8|ocho)"),
    NamedKind("strainer", r"steam trap|flame arrest|kondensatableiter|\bpurgeur|purgador", True),
    NamedKind("meter", r"sight glass|schauglas|voyant|mirilla", True),
    NamedKind("gauge", r"pressure (transmitter|switch|sensor)|^pt$", True),
    NamedKind("flanges", r"orifice|messblende", True),
    NamedKind("reducer", r"reducer|reduzier|redu[ck]tion|reduccion"),
    NamedKind("union", r"\bunion\b|verschraubung"),
    NamedKind("flanges", r"\bflanges?\b|flanged joint|flansch(e|paar|verbindung)?\b|\bbrides\b|\bbridas\b"),
)


@lru_cache(maxsize=4096)
def kind_named(typed: str) -> NamedKind | None:
    letters = "".join(sign for sign in unicodedata.normalize("NFKD", typed[:200]) if not unicodedata.combining(sign))
    words = " ".join(re.sub(r"[\W_]", " ", letters.casefold()).split())
    for kind in IN_LINE_KINDS.values():
        if words in (kind.name.replace("-", " "), kind.label.lower().replace("-", " ")):
            return NamedKind(kind.name, words)
    return next((named for named in _NAMED_KINDS if re.search(named.words, words)), None)
