"""The table of system types. Code asks for the property that it means, and never for a type's name."""

from dataclasses import KW_ONLY, dataclass, replace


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
    in_ufc: bool = False  # it is one of the two that the UFC selects
    either_fluid: bool = False  # its piping decides whether the fluid is separate
    looped: bool = True  # the fluid goes round; otherwise the collectors hold the water that is drawn
    recirculates: bool = False  # near freezing, the pump sends tank water through the collectors
    uses_air: bool = False  # the collectors heat air

    def piped_as(self, separate_fluid: bool) -> "SystemType":
        """Give this type as its piping shows it. A separate fluid that does not drain is under pressure."""
        if separate_fluid == self.separate_fluid:
            return self
        return replace(self, separate_fluid=separate_fluid, pressurised=separate_fluid and not self.drains)


# fmt: off
CLOSED_LOOP = SystemType("closed-loop", "closed loop", in_ufc=True,
                         separate_fluid=True, pressurised=True, pumped=True, drains=False)
DIRECT = SystemType("direct", "direct circulation", in_ufc=True,
                    separate_fluid=False, pressurised=False, pumped=True, drains=False)
_TABLE = (
    CLOSED_LOOP,
    DIRECT,
    SystemType("drainback", "drainback", either_fluid=True,
               separate_fluid=True, pressurised=False, pumped=True, drains=True),
    SystemType("draindown", "draindown",
               separate_fluid=False, pressurised=False, pumped=True, drains=True),
    SystemType("recirculating", "recirculation against frost", recirculates=True,
               separate_fluid=False, pressurised=False, pumped=True, drains=False),
    SystemType("thermosiphon", "thermosiphon", either_fluid=True,
               separate_fluid=False, pressurised=False, pumped=False, drains=False),
    SystemType("integral-storage", "integral collector storage", looped=False,
               separate_fluid=False, pressurised=False, pumped=False, drains=False),
    SystemType("air", "air heating", uses_air=True,
               separate_fluid=True, pressurised=False, pumped=True, drains=False),
)
# fmt: on

SYSTEM_TYPES = {each.id: each for each in _TABLE}

# What a design of any type may also be, and how a sentence names it. A rule's `applies_to` takes these too.
ARRANGEMENTS = {
    "one-tank": "a backup heater in the solar tank",
    "evacuated-tube": "evacuated tubes",
    "space-heating": "space heating",
    "pool": "pool heating",
    "absorption-cooling": "absorption cooling",
    "night-sky": "night-sky cooling",
}
ARRANGEMENT_OF_PART = {
    "space-heating-load": "space-heating",
    "pool": "pool",
    "absorption-chiller": "absorption-cooling",
}
