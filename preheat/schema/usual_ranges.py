"""The range that each quantity of a design has in practice.

These are not criteria. They are our own, and wide enough that a real design, compliant or not, lies inside.
"""

from dataclasses import dataclass
from functools import cached_property

from preheat.schema import units
from preheat.schema.collector import Array, Collector, Fluid, Support
from preheat.schema.components import (
    BackupHeater,
    Component,
    ExchangerPressureDrop,
    ExpansionTank,
    HeatExchanger,
    MixingValve,
    Pump,
    StorageTank,
)
from preheat.schema.demand import Economics, Feasibility, Load
from preheat.schema.design import Controls
from preheat.schema.fittings import FittingProperties
from preheat.schema.quantities import parse_quantity
from preheat.schema.runs import Marker, PipeInsulation, PipeSpec, Run
from preheat.schema.section import Section
from preheat.schema.site import Climate, Obstruction, Roof, Site, Walkway, Water
from preheat.schema.units import Dimension


@dataclass(frozen=True)
class Range:
    dimension: Dimension
    least: str
    most: str

    @cached_property
    def ends(self) -> tuple[float, float]:
        return parse_quantity(self.least, self.dimension), parse_quantity(self.most, self.dimension)

    def __contains__(self, value: float) -> bool:
        least, most = self.ends
        return least <= value <= most


COLLECTOR_FLOW = Range(units.FLOW, "0.05 gpm", "8 gpm")
COLLECTOR_FLOW_PER_AREA = Range(units.FLOW_PER_AREA, "0.002 gpm/ft2", "0.2 gpm/ft2")
FLAT_PLATE_LOSS = Range(units.LOSS_COEFFICIENT, "0.25 Btu/h-ft2-F", "2.5 Btu/h-ft2-F")
PUMP_FLOW = Range(units.FLOW, "0.2 gpm", "2000 gpm")
PUMP_HEAD = Range(units.HEAD, "1 ft", "400 ft")

_HOT_WATER = Range(units.TEMPERATURE, "85 F", "212 F")
_ELEVATION = Range(units.LENGTH, "-150 ft", "1000 ft")
_PIPE_LENGTH = Range(units.LENGTH, "0 ft", "3000 ft")
_VESSEL = {
    "diameter": Range(units.LENGTH, "0.5 ft", "40 ft"),
    "height": Range(units.LENGTH, "0.8 ft", "60 ft"),
}
_EXCHANGER_DROP = Range(units.PRESSURE_DROP, "0.02 psi", "30 psi")
_INSULATION_RATING = Range(units.TEMPERATURE, "150 F", "1400 F")
_ENERGY_PRICE = Range(units.ENERGY_PRICE, "0.004 /kWh", "1.5 /kWh")
_LOAD = Range(units.MASS_PER_AREA, "2 lb/ft2", "400 lb/ft2")

# A model's ranges hold for the models derived from it too.
RANGES: dict[type[Section], dict[str, Range]] = {
    Site: {
        "heating_degree_days": Range(units.DEGREE_DAYS, "0 F-day", "25000 F-day"),
        "design_low": Range(units.TEMPERATURE, "-90 F", "80 F"),
    },
    Water: {
        "total_dissolved_solids": Range(units.CONCENTRATION, "2 mg/L", "5000 mg/L"),
        "calcium_hardness": Range(units.CONCENTRATION, "0.5 mg/L", "2000 mg/L"),
        "alkalinity": Range(units.CONCENTRATION, "1 mg/L", "1500 mg/L"),
        "ph": Range(units.NUMBER, "4.5", "11"),
    },
    Climate: {
        "horizontal_radiation": Range(units.DAILY_RADIATION, "0 kWh/m2-day", "11 kWh/m2-day"),
        "air_temperature": Range(units.TEMPERATURE, "-60 F", "110 F"),
    },
    Load: {
        "daily_volume": Range(units.DAILY_VOLUME, "10 gal/day", "200000 gal/day"),
        "delivery_temperature": _HOT_WATER,
        "monthly_occupancy": Range(units.PERCENT, "0 %", "300 %"),
    },
    Feasibility: {"calculated_area": Range(units.AREA, "15 ft2", "200000 ft2")},
    Economics: {
        "fuel_price": _ENERGY_PRICE,
        "electricity_price": _ENERGY_PRICE,
        "backup_efficiency": Range(units.PERCENT, "25 %", "600 %"),
        "area_cost": Range(units.AREA_PRICE, "3 /ft2", "600 /ft2"),
        "maintenance": Range(units.PERCENT, "0 %", "15 %"),
        "discount_rate": Range(units.PERCENT, "-5 %", "25 %"),
        "fuel_escalation": Range(units.PERCENT, "-10 %", "15 %"),
    },
    Fluid: {"concentration": Range(units.PERCENT, "5 %", "100 %")},
    Collector: {
        "width": Range(units.LENGTH, "1.5 ft", "20 ft"),
        "length": Range(units.LENGTH, "2 ft", "20 ft"),
        "thickness": Range(units.SHORT_LENGTH, "0.5 in", "12 in"),
        "aperture_area": Range(units.AREA, "6 ft2", "180 ft2"),
        "volume": Range(units.VOLUME, "0.1 gal", "10 gal"),
        "filled_weight": Range(units.MASS, "20 lb", "900 lb"),
        "pressure_drop": Range(units.PRESSURE_DROP, "0.003 psi", "12 psi"),
        "intercept": Range(units.RATIO, "0.2", "0.95"),
        "slope": Range(units.LOSS_COEFFICIENT, "0.05 Btu/h-ft2-F", "5 Btu/h-ft2-F"),
        "max_temperature": Range(units.TEMPERATURE, "150 F", "650 F"),
        "max_pressure": Range(units.PRESSURE, "25 psi", "500 psi"),
    },
    Support: {
        "weight": Range(units.MASS_PER_AREA, "0.2 lb/ft2", "50 lb/ft2"),
        "wind_load": _LOAD,
        "snow_load": _LOAD,
    },
    Array: {
        "collector_gap": Range(units.SHORT_LENGTH, "0 in", "48 in"),
        "row_spacing": Range(units.LENGTH, "2 ft", "300 ft"),
    },
    Roof: {"elevation": _ELEVATION},
    Obstruction: {"height": Range(units.LENGTH, "0.3 ft", "1000 ft")},
    Walkway: {"width": Range(units.LENGTH, "1 ft", "20 ft")},
    PipeSpec: {"fitting_factor": Range(units.RATIO, "1", "5"), "pitch": Range(units.SLOPE, "0 %", "15 %")},
    PipeInsulation: {
        "value": Range(units.R_VALUE, "R-0.5", "R-22"),
        "rating": _INSULATION_RATING,
        "rating_near_collectors": _INSULATION_RATING,
    },
    Run: {"length": _PIPE_LENGTH, "flow": PUMP_FLOW},
    Marker: {"length": _PIPE_LENGTH, "elevation": _ELEVATION},
    FittingProperties: {
        "rating": Range(units.PRESSURE, "25 psi", "1000 psi"),
        "set_pressure": Range(units.PRESSURE, "25 psi", "400 psi"),
        "set_temperature": Range(units.TEMPERATURE, "35 F", "300 F"),
    },
    Component: {"elevation": _ELEVATION},
    HeatExchanger: {
        "effectiveness": Range(units.RATIO, "0.1", "1"),
        "hot_outlet": Range(units.TEMPERATURE, "100 F", "140 F"),  # the UFC rates it between these
        "length": Range(units.LENGTH, "0.5 ft", "30 ft"),
    },
    ExchangerPressureDrop: {"hot": _EXCHANGER_DROP, "cold": _EXCHANGER_DROP},
    StorageTank: {
        **_VESSEL,
        "volume": Range(units.VOLUME, "20 gal", "200000 gal"),
        "empty_weight": Range(units.MASS, "20 lb", "200000 lb"),
        "insulation": Range(units.R_VALUE, "R-2", "R-100"),
        "disinfection_temperature": _HOT_WATER,
        "high_limit": _HOT_WATER,
    },
    MixingValve: {"set_temperature": _HOT_WATER},
    BackupHeater: {**_VESSEL, "set_temperature": _HOT_WATER},
    Pump: {"flow": PUMP_FLOW, "head": PUMP_HEAD, "power": Range(units.POWER, "0.004 hp", "75 hp")},
    ExpansionTank: {
        **_VESSEL,
        "volume": Range(units.VOLUME, "0.5 gal", "20000 gal"),
        "acceptance_volume": Range(units.VOLUME, "0.2 gal", "20000 gal"),
        "fill_pressure": Range(units.PRESSURE, "5 psi", "150 psi"),
        "precharge": Range(units.PRESSURE, "3 psi", "150 psi"),
    },
    Controls: {
        "on_differential": Range(units.TEMPERATURE_DIFFERENCE, "2 F", "60 F"),
        "off_differential": Range(units.TEMPERATURE_DIFFERENCE, "0.5 F", "40 F"),
    },
}
