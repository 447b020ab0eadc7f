"""What can be wrong where one pipeline ends on another, and with a ring."""

from .message import Wording


class Mismatch:
    SIZES = Wording("Its pipe of {od:g mm} meets a pipe of {other_od:g mm} of {other}. The joint needs a reducer.")
    ENDS = Wording("It meets {other}, but only one of the two ends has a flange.")
    FLANGES = Wording(
        "Its flange of the spec {spec} cannot be bolted to the flange of {other}, which has the spec {other_spec}."
    )


class NoJoin:
    UNKNOWN_MAIN = Wording("Its end {nozzle} is on {main}, but there is no such pipeline.")
    UNKNOWN_TAG = Wording("Its end {nozzle} names the tag {tag}, but {main} has no such item.")
    MEANT = Wording("Is {name} meant?")
    ON_ITSELF = Wording("Its end {nozzle} is on its own pipeline. Make a bypass as a pipeline of its own.")
    CIRCLE = Wording(
        "These pipelines end on each other in a circle: {names:list}. None of them can be routed first. "
        "Give one of them a nozzle in place of its tee, or state them as one ring."
    )
    LARGER = Wording(
        "Its end {nozzle} has {od:g mm}, and is larger than its main {main}, which has {main_od:g mm}. "
        "Give that end the size of the main, and the pipeline gets a reducer."
    )
    NO_FITTING = Wording("The spec {spec} of {main} has no tee or olet for its end {nozzle}, which has {od:g mm}.")
    NO_FLANGE = Wording("Its end {nozzle} is flanged, but {main} has no spec with a flange of {od:g mm}.")
    NO_MAIN = Wording("It ends on {main}, and that pipeline has no route.")
    NO_PIPE = Wording("{main} has no straight {where} with room for the tee of {nozzle}.")
    ANYWHERE = Wording("of a suitable size")
    BEFORE = Wording("before {tag}")
    AFTER = Wording("after {tag}")
    BETWEEN = Wording("after {first} and before {second}")
    NO_WAY = Wording("No way was found from a tee on {mains:list}. {cause}")
    LEFT = Wording("Its end {nozzle} is no longer on a tee of {main}. Route it again.")
    ELSEWHERE = Wording("The tee of {nozzle} is not {where} on {main}. Route it again.")
    EMPTY_SOCKET = Wording("The socket of the tee of {nozzle} needs {depth:g mm} of straight pipe.")
    UNUSED = Wording("No pipeline ends on its tee at {at:point} any longer. Route it again.")
    DELETED = Wording(
        "Its end {nozzle} was on {main}, and that pipeline has been deleted. Put the end on another pipeline."
    )


class NoRing:
    SLOPE = Wording("A ring cannot fall all the way round. Take the rule {rule} off this pipeline.")
    CUT = Wording("The main of a ring has one size, and no item turns it. Put the {item} near a nozzle.")
    NO_WAY = Wording("No ring was found that passes near the nozzles. Waypoints can lead it. {cause}")
    NO_PLACE = Wording("Wherever it was tried, it would run into something.")
