"""What can be wrong where one pipeline ends on another, and with a ring."""

from .message import Wording


class Mismatch:
    SIZES = Wording("Its pipe of {od:g mm} meets a pipe of {other_od:g mm} of {other}. The joint needs a reducer.")
    ENDS = Wording("It meets {other}, but only one of the two ends has a flange.")
    FLANGES = Wording(
        "Its flange of the spec {spec} cannot be bolted to the flange of {other}, which has the spec {other_spec}."
    )


class NoJoin:
    DELETED = Wording(
        "Its end {nozzle} was on {main}, and that pipeline has been deleted. Put the end on another pipeline."
    )
