"""The table of system types. Code asks for the property that it means, and never for a type's name."""

from dataclasses import KW_ONLY, dataclass


@dataclass(frozen=True, eq=False)
class SystemType:
    """One value of a design's `system`."""

    id: str
    name: str  # as a schedule gives it
    _: KW_ONLY
    separate_fluid: bool  # a heat exchanger parts the collectors' fluid from the tank's water
    pressurised: bool  # the collector loop is sealed and filled to a pressure, so it has an expansion tank
    pumped: bool
    drains: bool  # the collectors empty when the pump stops
    recirculates: bool = False  # near freezing, the pump sends tank water through the collectors
    uses_air: bool = False  # the collectors heat air


CLOSED_LOOP = SystemType(
    "closed-loop", "closed loop", separate_fluid=True, pressurised=True, pumped=True, drains=False
)
DIRECT = SystemType(
    "direct", "direct circulation", separate_fluid=False, pressurised=False, pumped=True, drains=False
)

SYSTEM_TYPES = {each.id: each for each in (CLOSED_LOOP, DIRECT)}
