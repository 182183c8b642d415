"""The table of part types: every fitting and component that a design can hold, and what each does.

The accepted words, the JSON Schema, tags, symbols, schedules and reference pages all come from this table.
Code asks what a part does, and names a type only where the UFC does.
"""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import partial
from typing import Literal

# in-line: the flow passes through it. beside: it is tapped into the pipe. ported: paths name its ports.
Place = Literal["in-line", "beside", "ported", "tee", "end"]


@dataclass(frozen=True, eq=False)
class PartType:
    """One type of fitting or component."""

    id: str  # as a design file writes it
    name: str  # as a sentence gives it
    tag: str  # how its tag starts, where the design gives it none
    place: Place
    _: KW_ONLY
    shuts: bool | None  # whether it can close its pipe; None where only the design can say
    model: str | None = None  # a component's class in `components`; a fitting has none
    symbol: str | None = None  # where it is drawn with another type's
    also_called: tuple[str, ...] = ()  # names that mean just this type
    keys: tuple[str, ...] = ()  # those that a fitting takes beyond what all do
    implies: Mapping[str, str | bool] = field(default_factory=dict)  # keys that go without saying
    isolates: bool = False  # it closes tight, by hand, so that equipment can be taken out
    gauge_cock: bool = False  # it serves an instrument, so it is no line valve
    loss: float = 0.0  # velocity heads that it usually loses, wide open; our own round figures
    throttles: bool = False
    balances: bool = False
    one_way: bool = False
    checks: bool = False  # it is a check valve: one-way, and it opens for a circulator's small head
    relieves: bool = False
    senses_temperature: bool = False  # of a relief valve: heat opens it too
    vents: bool = False
    major: bool = False  # a major component, as the UFC's rules on valves and gauges mean it
    stores: bool = False
    passages: tuple[tuple[str, str], ...] = ()  # the ways through it, from port to port
    source: bool = False  # water comes into the design here
    mains: bool = False  # that water is fresh, at mains pressure
    outlet: bool = False  # people draw water here
    load: bool = False  # it uses the heat, for something other than domestic water
    branch_end: bool = False  # it may stand at the end of a branch that carries no flow

    @property
    def is_fitting(self) -> bool:
        return self.model is None

    @property
    def is_unknown(self) -> bool:
        return self.shuts is None


def _names(names: str) -> tuple[str, ...]:
    return tuple(names.split(", "))


_VALVE_KEYS = ("operation", "calibrated", "shutoff", "normally", "cv")
_RELIEF_KEYS = (*_VALVE_KEYS, "set_pressure", "set_temperature", "discharge", "capacity")
_valve = partial(PartType, place="in-line", keys=_VALVE_KEYS)
_tapping = partial(PartType, place="beside", shuts=False, keys=(*_VALVE_KEYS, "discharge"))
_instrument = partial(PartType, shuts=False, keys=("calibrated", "shutoff"))
_passive = partial(PartType, place="in-line", shuts=False, keys=("cv",))
_load = partial(PartType, place="in-line", shuts=False, load=True)
_end = partial(PartType, place="end", shuts=False, model="Junction")

# fmt: off
_TABLE = (
    # Fittings
    _valve("ball-valve", "ball valve", "BV", shuts=True, isolates=True, throttles=True),
    _valve("gate-valve", "gate valve", "GV", shuts=True, isolates=True),
    _valve("globe-valve", "globe valve", "GLV", shuts=True, isolates=True, loss=8),
    _valve("balancing-valve", "balancing valve", "CBV", shuts=True, throttles=True, balances=True,
           also_called=_names("circuit setter, CBV, balance valve"), loss=4),
    _valve("check-valve", "check valve", "CV", shuts=False, one_way=True, checks=True,
           also_called=_names("non-return valve, NRV"), loss=3),
    _tapping("relief-valve", "pressure relief valve", "RV", relieves=True, keys=_RELIEF_KEYS,
             also_called=_names("safety valve, safety relief valve")),
    _tapping("tp-relief-valve", "temperature and pressure relief valve", "TPV", relieves=True,
             senses_temperature=True, keys=_RELIEF_KEYS, also_called=_names("T&P, T&P valve, TPR valve")),
    _tapping("air-vent", "air vent", "AV", vents=True, also_called=_names("air bleed")),
    _tapping("drain", "drain valve", "DV", also_called=_names("hose bibb, hose bib, boiler drain")),
    _passive("strainer", "strainer", "ST", keys=("discharge", "cv"),
             also_called=_names("Y-strainer, wye strainer"), loss=3),
    _instrument("pressure-gauge", "pressure gauge", "PI", "beside", also_called=_names("pressure gage")),
    _instrument("thermometer", "thermometer", "TI", "beside",
                also_called=_names("temperature gauge, temperature gage")),
    _instrument("temperature-sensor", "temperature sensor", "TS", "beside",
                keys=("calibrated", "shutoff", "set_temperature")),
    _instrument("flow-indicator", "flow indicator", "FI", "in-line", keys=("calibrated", "shutoff", "cv"),
                also_called=_names("flow meter, rotameter"), loss=2),
    _instrument("btu-meter", "Btu meter", "BTU", "in-line", keys=("calibrated", "shutoff", "cv"),
                also_called=_names("heat meter, energy meter"), loss=6),
    _valve("thumb-valve", "thumb valve", "TV", shuts=True, gauge_cock=True,
           also_called=_names("gauge cock, petcock")),
    _passive("expansion-loop", "expansion loop", "EL", keys=()),
    _valve("butterfly-valve", "butterfly valve", "BFV", shuts=True, isolates=True,
           also_called=_names("wafer valve"), loss=1),
    _valve("isolation-valve", "isolation valve", "IV", shuts=True, isolates=True, symbol="gate-valve"),
    _valve("triple-duty-valve", "triple-duty valve", "TDV", shuts=True, isolates=True, throttles=True,
           balances=True, one_way=True, checks=True,
           implies={"style": "spring", "calibrated": True, "operation": "manual"},
           also_called=_names("multi-purpose valve, TDV"), loss=6),
    _valve("solenoid-valve", "solenoid valve", "SV", shuts=True, implies={"operation": "automatic"},
           loss=8),
    _valve("backflow-preventer", "backflow preventer", "BFP", shuts=False, one_way=True,
           keys=(*_VALVE_KEYS, "discharge"), also_called=_names("RPZ, RPBP, BFP, double check valve")),
    _valve("pressure-reducing-valve", "pressure-reducing valve", "PRV", shuts=False, one_way=True,
           keys=(*_VALVE_KEYS, "set_pressure"), also_called=_names("pressure regulator")),
    _passive("air-separator", "air separator", "AS", keys=("cv", "discharge"),
             also_called=_names("air scoop, air eliminator"), loss=1),
    _tapping("vacuum-breaker", "vacuum breaker", "VB", also_called=_names("vacuum relief valve")),
    _instrument("test-port", "test port", "TP", "beside", also_called=_names("Pete's plug, test plug")),
    _passive("flexible-connector", "flexible connector", "FC", also_called=_names("flex connector")),
    _passive("union", "union", "U"),
    _passive("dielectric-union", "dielectric union", "DU", also_called=_names("dielectric coupling")),
    _instrument("water-meter", "water meter", "WM", "in-line", keys=("calibrated", "cv"), loss=6),
    _instrument("aquastat", "aquastat", "AQ", "beside", keys=("set_temperature",)),
    _instrument("sight-glass", "sight glass", "SG", "in-line"),
    _valve("damper", "damper", "DMP", shuts=True),
    _passive("filter", "filter", "FLT", loss=10),
    _tapping("freeze-valve", "freeze valve", "FV", keys=(*_VALVE_KEYS, "discharge", "set_temperature"),
             also_called=_names("freeze protection valve, dribble valve")),
    PartType("other", "other fitting", "X", "in-line", shuts=None, keys=(*_RELIEF_KEYS, "closable")),
    # Components
    PartType("bank", "collector bank", "B", "ported", shuts=False, model="Bank", major=True,
             symbol="collector"),
    PartType("heat-exchanger", "heat exchanger", "HX", "ported", shuts=False, model="HeatExchanger",
             major=True, passages=(("hot_in", "hot_out"), ("cold_in", "cold_out")), also_called=_names("HX")),
    PartType("storage-tank", "storage tank", "T", "ported", shuts=False, model="StorageTank", major=True,
             stores=True, passages=(("bottom", "top"),), also_called=_names("preheat tank, solar tank")),
    PartType("mixing-valve", "mixing valve", "MV", "ported", shuts=True, model="MixingValve",
             passages=(("hot", "out"), ("cold", "out")),
             also_called=_names("thermostatic mixing valve, tempering valve, TMV")),
    PartType("pump", "pump", "P", "in-line", shuts=False, model="Pump", major=True,
             also_called=_names("circulator")),
    PartType("expansion-tank", "expansion tank", "ET", "beside", shuts=False, model="ExpansionTank",
             branch_end=True, also_called=_names("expansion vessel")),
    PartType("backup-heater", "backup heater", "WH", "in-line", shuts=False, model="BackupHeater", major=True,
             also_called=_names("water heater")),
    PartType("tee", "tee", "J", "tee", shuts=False, model="Junction", branch_end=True),
    _end("cold-water-supply", "cold water supply", "CW", source=True, mains=True),
    _end("hot-water-load", "hot water load", "HW", outlet=True),
    _end("fixture", "fixture", "FX", outlet=True),
    _end("water-makeup", "make-up water connection", "MU", source=True, mains=True),
    _end("hot-water-return", "hot water return", "HWR", model="HotWaterReturn", source=True),
    _end("glycol-feeder", "glycol feeder", "GF", model="Vessel", branch_end=True),
    _end("catch-tank", "catch tank", "CT", model="Vessel", branch_end=True),
    PartType("three-way-valve", "three-way valve", "TWV", "ported", shuts=True, model="ThreeWayValve",
             passages=(("common", "a"), ("common", "b")), also_called=_names("3-way valve, diverting valve"),
             loss=5),
    PartType("heat-dump", "heat dump", "HD", "in-line", shuts=False, model="HeatLoad"),
    PartType("drainback-tank", "drainback tank", "DBT", "ported", shuts=False, model="DrainbackTank",
             passages=(("top", "bottom"),)),
    _load("space-heating-load", "space heating load", "SH", model="HeatingLoad"),
    _load("pool", "pool", "PL", model="Pool"),
    _load("absorption-chiller", "absorption chiller", "CH", model="Chiller"),
    PartType("fan", "fan", "F", "in-line", shuts=False, model="Fan"),
    PartType("rock-bed", "rock bed", "RB", "in-line", shuts=False, model="RockBed"),
    PartType("equipment", "other equipment", "EQ", "in-line", shuts=None, model="Equipment", branch_end=True),
)
# fmt: on

PART_TYPES = {each.id: each for each in _TABLE}


def types_that(holds: Callable[[PartType], object]) -> tuple[str, ...]:
    """List the ids of the types of which something holds, in the table's order.

    >>> types_that(lambda each: each.relieves)
    ('relief-valve', 'tp-relief-valve')
    """
    return tuple(each.id for each in _TABLE if holds(each))


FITTING_TYPES = types_that(lambda each: each.is_fitting)
COMPONENT_TYPES = types_that(lambda each: not each.is_fitting)
