"""The words that other messages are built from, and the stages of the work."""

from __future__ import annotations

from typing import Sequence

from .message import Message, Wording

NAMED = 8  # objects in one note


class Term:
    ABOUT = Wording("{subject}: {text}")
    SENTENCES = Wording("{parts:sentences}")
    LIST = Wording("{names:list}")
    AND_MORE = Wording("{names:list} and {count} more")
    # Outside the GUI a rule also has its key, which jobs and macros use.
    RULE = Wording('"{label:label}"')
    RULE_WITH_KEY = Wording('"{label:label}" ({key})')
    RULE_IN_LOWER_CASE = Wording("{label:noun}")
    RULE_AS_TYPED = Wording("{key}")
    NOZZLE = Wording("Nozzle {name}")
    PIPELINE = Wording("pipeline {name}")
    PART_OF_PIPELINE = Wording("a {part:noun} of pipeline {name}")
    OTHER_PIPELINES = Wording("the other pipelines")
    PLATE_AT = Wording("{name} at {at:point}")
    KEEP_OUT = Wording("the keep-out volume {name}")
    EDGE = Wording("the edge of the routing space")
    ANOTHER_SUPPORT = Wording("another support")
    NEAR_NOZZLE = Wording("near nozzle {nozzle}")
    BOLTED_AT_NOZZLE = Wording("face to face at nozzle {nozzle}")
    AFTER_ITS_NEIGHBOUR = Wording("face to face with the item before it")
    ANYWHERE = Wording("between the first two nozzles")
    BETWEEN = Wording("between the nozzles {first} and {second}")
    TAGGED = Wording("{kind:noun} {tag}")
    UNTAGGED = Wording("{kind:noun}")
    AT_POINT = Wording("at {at:point}")
    # These are the names of the nozzles that a search makes for itself.
    BEFORE_ITEM = Wording("before the {item}")
    AFTER_ITEM = Wording("after the {item}")
    AT_TEE = Wording("at the tee")
    ON_RING = Wording("on side {number} of the ring")
    AT_STUMP = Wording("at end {number} of the pipe that stays")
    AT_START_OF_PIN = Wording("at the start of pin {number}")
    AT_END_OF_PIN = Wording("at the end of pin {number}")
    BARE_PIPE = Wording("a {od:g mm} pipe with {clearance:g mm} of clearance")
    INSULATED_PIPE = Wording("a {od:g mm} pipe with {insulation:g mm} of insulation and {clearance:g mm} of clearance")
    HOLES = Wording("{count} holes on {circle:.5g mm}")
    OUTSIDE = Wording("an outside diameter of {outside:.5g mm}")
    LENGTH = Wording("{value:.0f mm}")
    MASS = Wording("{value:.0f} kg")


class Stage:
    COMPILING = Wording("Compiling the routing engine. This happens once, and takes ten to twenty seconds.")
    VOXELIZING = Wording("Voxelizing the obstacles")
    ROUTING = Wording("Routing {name}")
    ROUTED = Wording("Routed {name}")
    MENDING = Wording("Fitting {name} to the model")
    MAKING_ROOM = Wording("Making room for {name}")
    NEGOTIATING = Wording("Making room for {first} and {second}")
    RESIZING = Wording("Enlarging {names:list}")
    IMPROVING = Wording("Improving {name}")
    FINDING_ALTERNATIVES = Wording("Finding alternatives for {name}")
    BUNDLING = Wording("Bundling the pipes")
    VERIFYING = Wording("Verifying")
    PLACING_SUPPORTS = Wording("Placing supports")
    CHECKING = Wording("Checking")
    DRAWING = Wording("Drawing {name}")


def sentences(*parts: str) -> str:
    """One after the other, without those that are empty."""
    given = list(filter(None, parts))
    return Term.SENTENCES(parts=given) if given[1:] else given[0] if given else ""


def some_of(labels: Sequence[str]) -> Message:
    names, more = list(labels[:NAMED]), len(labels) - NAMED
    return Term.AND_MORE(names=names, count=more) if more > 0 else Term.LIST(names=names)


def of_nozzle(name: str, text: str) -> Message:
    return Term.ABOUT(subject=Term.NOZZLE(name=name), text=text)


def is_about(text: str, subject: str) -> bool:
    return isinstance(text, Message) and text.code == Term.ABOUT.code and text.figures["subject"] == subject
