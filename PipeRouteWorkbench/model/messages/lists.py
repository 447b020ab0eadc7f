"""How the model differs from a line list or a valve list."""

from .message import Wording


class LineDiffers:
    MISSING = Wording("Line {line} is in the list, and not in the model.")
    EXTRA = Wording("Line {line} is in the model, and not in the list.")
    LACKS_END = Wording("Line {line} has the end {end} in the list, and not in the model.")
    EXTRA_END = Wording("Line {line} has the end {end} in the model, and not in the list.")
    OTHER_END = Wording("Line {line} has the end {listed} in the list, and the end {found} in the model.")
    FLOW = Wording("Line {line} comes from {listed} in the list, and from {found} in the model.")
    SIZE = Wording("Line {line} is {listed} in the list, and {found} in the model.")
    SIZE_AT_END = Wording("At {end}, line {line} is {listed} in the list, and {found} in the model.")
    SPEC = Wording("Line {line} has the spec {listed} in the list, and the spec {found} in the model.")
    NO_SPEC = Wording("Line {line} has the spec {listed} in the list, and no spec in the model.")
    IS_NO_RING = Wording("Line {line} is a ring in the list, and not in the model.")
    IS_A_RING = Wording("Line {line} is a ring in the model, and not in the list.")
    SYSTEM = Wording('Line {line} has the system "{listed}" in the list, and the system "{found}" in the model.')
    INSULATION = Wording("Line {line} has {listed:g mm} of insulation in the list, and {found:g mm} in the model.")


class ItemDiffers:
    MISSING = Wording("The {item} of line {line} is in the list, and not in the model.")
    EXTRA = Wording("The {item} of line {line} is in the model, and not in the list.")
    LINE = Wording("The {item} is in line {listed} in the list, and in line {found} in the model.")
    NO_TAG = Wording("The {item} of line {line} has no tag in the model.")
    KIND = Wording("The {item} of line {line} has the kind {found} in the model.")
    SIZE = Wording("The {item} of line {line} is {listed} in the list, and {found} in the model.")
    TOO_EARLY = Wording("The {item} of line {line} comes after the {other} in the list, and before it in the model.")
    TOO_LATE = Wording("The {item} of line {line} comes before the {other} in the list, and after it in the model.")
    NEAR = Wording("The {item} of line {line} is near {listed} in the list, and near {found} in the model.")
