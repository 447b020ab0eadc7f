"""Why a flow is not calculated, and what is wrong with a flow that is."""

from ..translation import QT_TRANSLATE_NOOP
from .message import Wording


class Place:
    """The labels of what has a loss, apart from items."""

    ELBOW = QT_TRANSLATE_NOOP("PipeRoute", "Elbow")
    REDUCER = QT_TRANSLATE_NOOP("PipeRoute", "Reducer")
    TEE_RUN = QT_TRANSLATE_NOOP("PipeRoute", "Arm of a tee")
    TEE_BRANCH = QT_TRANSLATE_NOOP("PipeRoute", "Branch of a tee")
    ENTRY = QT_TRANSLATE_NOOP("PipeRoute", "Entry or exit")


class NoFlow:
    BECAUSE = Wording("The flow is not calculated. {cause}")
    NO_ROUTE = Wording("The pipeline {line} has no route.")
    OUT_OF_DATE = Wording("The route of {line} is out of date.")
    NO_FLUID = Wording("Nozzle {nozzle} has a flow or a pressure, but its pipeline has no fluid.")
    UNKNOWN_FLUID = Wording(
        'The fluid "{fluid}" is not known. Give its density and its viscosity, or choose one of these: {names:list}.'
    )
    TWO_PHASES = Wording('The fluid "{fluid}" can have two phases. The method covers only liquids and air.')
    TEMPERATURE = Wording("PipeRoute knows {fluid} from {least:g °C} to {most:g °C}, and not at {given:g °C}.")
    MIXTURE = Wording("The pipelines {first} and {second} are joined, but they have different fluids.")
    MISSING = Wording("These nozzles need a flow or a pressure: {nozzles}.")
    SHUT_END = Wording("Nozzle {nozzle} has a blind or a cap, so it cannot have a flow of {flow:.4g m³/h}.")
    UNBALANCED = Wording(
        "The flows do not balance: {entering:.4g m³/h} enter and {leaving:.4g m³/h} leave. Correct the flow at one "
        "of these nozzles, or give that nozzle a pressure in the place of its flow: {nozzles}."
    )
    CLOSED = Wording("The flow of nozzle {nozzle} cannot pass, because the {item} is closed.")
    BACKWARDS = Wording("The flow of nozzle {nozzle} would have to pass backwards through the {item}.")
    OTHER_PRESSURE = Wording(
        "Nozzle {nozzle} is given {given:.3g bar}, but the other data make its pressure {found:.3g bar}. "
        "Leave out a pressure or a flow."
    )
    OTHER_FLOW = Wording(
        "Nozzle {nozzle} is given {given:.4g m³/h}, but the pipeline that it meets makes its flow {found:.4g m³/h}."
    )
    SOURCE_DRAWS = Wording(
        "Nozzle {nozzle} is marked as a source, but its flow of {flow:.4g m³/h} leaves the pipe. "
        "A flow that enters is negative."
    )
    SPLIT_NEEDS_KV = Wording("The flows depend on the loss in the {item}. Give that item its Kv.")
    GAS_PRESSURE = Wording("Air needs a pressure, for its density. Give a pressure at nozzle {nozzle}.")
    DENSE_GAS = Wording("Nozzle {nozzle} has {pressure:.3g bar}. The method covers air up to {most:g bar}.")
    SONIC = Wording(
        "The air to or from nozzle {nozzle} would be faster than {most:.0f m/s}. That is too near the speed of sound "
        "for the method. Choose a larger pipe or a higher pressure."
    )
    BOILS = Wording(
        "The pressure would fall to {pressure:.3g bar} at {at:point}, near nozzle {nozzle}. The liquid would boil or "
        "part there, and the method does not cover two phases."
    )
    UNSETTLED = Wording("The flows in the loops at nozzle {nozzle} did not converge.")


class FlowFault:
    TOO_FAST = Wording(
        "The velocity is {velocity:.2f m/s} in the {size} pipe at {at:point}. The limit is {limit:.3g m/s}."
    )
    LOSS = Wording("The pressure loss is {loss:.3g bar}. The rule {rule} allows {limit:.3g bar}.")
    NPSH = Wording(
        "The pump at nozzle {nozzle} has an NPSH of {available:.1f m}. "
        "The pump needs {need:.1f m}, and a margin of {margin:.1f m}."
    )
    NPSH_NEEDS_PRESSURE = Wording("The NPSH at nozzle {nozzle} is not known, because its pressure is not known.")
    NPSH_NEEDS_VAPOUR = Wording("The NPSH at nozzle {nozzle} is not known, because the fluid has no vapour pressure.")
    NEEDS_KV = Wording("The pressure loss is not known, because the {item} has no Kv.")
    UNDRAWN = Wording("The size cannot be chosen, because no nozzle has a flow. Give nozzle {nozzle} its flow.")
    UNSIZED = Wording("The size cannot be chosen, because no limit is set. Set the rule {velocity} or {loss}.")
