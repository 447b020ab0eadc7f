"""The fluid of a pipeline object and the duty of a nozzle object. Each figure is a text, because it may be left out."""

from __future__ import annotations

from typing import Any, Mapping

from ...exchange.flow_texts import figure_text, fluid_from, fluid_text, stored_duty, stored_fluid
from ...model.catalogue.size_choices import is_auto
from ...model.errors import InputError
from ...model.flow.duty import DUTY_KEYS, NO_DUTY, NO_FLUID, Duty, Fluid
from ..kinds import DocumentObject
from ..storage.properties import Property

DUTY = (
    Property("String", "Flow", "Flow", 'What leaves the pipe here, such as "40 m³/h"; negative where it enters'),
    Property("String", "Pressure", "Flow", 'Gauge, inside the pipe\'s end, such as "3 bar"'),
    Property("String", "K", "Flow", "The loss coefficient of an entry or an exit here"),
    Property("String", "Npsh", "Flow", 'The NPSH that a pump here needs, such as "3 m"'),
)
FLUID = (
    Property("String", "Fluid", "Flow", 'A name such as sea-water, or figures such as "850 kg/m³; 12 mPa·s"'),
    Property("String", "Temperature", "Flow", 'Of the fluid, such as "40 °C"; empty for 20 °C'),
)


def duty_of(nozzle: DocumentObject) -> Duty:
    texts = [getattr(nozzle, entry.name, "") for entry in DUTY]
    return stored_duty(nozzle.Label, *texts) if any(texts) else NO_DUTY


def fluid_of(pipeline: DocumentObject) -> Fluid:
    return stored_fluid(*(getattr(pipeline, entry.name, "") for entry in FLUID))


def has_flow_data(pipeline: DocumentObject) -> bool:
    has_duty = any(duty_of(nozzle) != NO_DUTY for nozzle in pipeline.Nozzles)
    return has_duty or fluid_of(pipeline) != NO_FLUID or is_auto(getattr(pipeline, "Size", ""))


def duty_properties(given: Mapping[str, Any]) -> dict[str, str]:
    for key in given.keys() - set(DUTY_KEYS):
        raise InputError(f"a nozzle's duty has no {key!r}; it has {', '.join(DUTY_KEYS)}")
    return {key.title(): figure_text(key, value) for key, value in given.items()}


def fluid_properties(fluid: Any, temperature: Any) -> dict[str, str]:
    return {"Fluid": fluid_text(fluid_from(fluid)), "Temperature": figure_text("temperature", temperature)}
