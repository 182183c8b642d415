"""What a generated design specifies wherever its brief is silent: materials, settings and controls."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from preheat.generators.designs.text.figures import Figures, down, up, value_of
from preheat.network.fluid import freezing_point
from preheat.rules.limits import LimitsInForce
from preheat.schema import units
from preheat.schema.collector import Fluid
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.files.writer import Noted
from preheat.schema.system_types import SYSTEM_TYPES, SystemType
from preheat.sizing.typical import HIGH_LIMIT

_EFFECTIVENESS = 0.6  # a plate exchanger gains this much over the UFC's least at little cost (4.4.1.2.2)
_PITCH = 0.005
_DRAINING_PITCH = 0.02
_EXCHANGER_DROP = 3 * units.PSI
_RACK_WEIGHT = 0.8  # of the UFC's guideline, which a rack should come in under
_STORED_TEMPERATURE = 60.0  # C, at which Legionella dies
_MIXED_TEMPERATURE = 49.0  # C, or the delivery temperature if that is lower


def system_type(design: Design) -> SystemType:
    return SYSTEM_TYPES[need(design.system, "system")]


@dataclass(frozen=True)
class Specification:
    """Each property is a section of the file, or a part of a component's entry."""

    brief: Design
    figures: Figures
    limits: LimitsInForce

    @property
    def pipe(self) -> dict[str, Any]:
        return {
            "material": "copper",
            "type": self.brief.pipe.tube_type,
            "solder": self.limits.choice("pipe_solder", "Sn95"),
            "fitting_factor": f"{self.brief.pipe.length_factor:g}",
            "pitch": self._within(
                _DRAINING_PITCH if self.brief.system == "drainback" else _PITCH, "pipe_pitch", units.SLOPE
            ),
            "insulation": {
                "value": self.figures.text(
                    self.limits.least("pipe_insulation", units.R_VALUE), units.R_VALUE, 2, up
                ),
                "rating": self._at_least("insulation_rating", units.TEMPERATURE),
                "rating_near_collectors": self._at_least(
                    "insulation_rating_near_collectors", units.TEMPERATURE
                ),
                "weatherproof": "true",
            },
        }

    @property
    def defaults(self) -> dict[str, Any]:
        setting = self._relief_setting("relief_setting")
        return {
            "air-vent": {"operation": "manual"},
            "balancing-valve": {"operation": "manual", "calibrated": "true"},
            "check-valve": {"style": "spring"},
            "pressure-gauge": {"rating": self._at_least("gauge_rating", units.PRESSURE)},
            "relief-valve": {"set_pressure": setting, "discharge": "captured"},
            "tp-relief-valve": {
                "set_pressure": self._relief_setting("relief_setting", "tank_relief_pressure"),
                "set_temperature": self._at_most("tank_relief_temperature", units.TEMPERATURE),
                "discharge": "floor-drain",
            },
        }

    def _relief_setting(self, *measures: str) -> str:
        """862 kPa is a hair over 125 psi, and so over the rating of some collectors."""
        measure = min(measures, key=lambda each: self.limits.most(each, units.PRESSURE))
        highest, own = self.limits.most(measure, units.PRESSURE), self._at_most(measure, units.PRESSURE)
        too_high = value_of(own, units.PRESSURE) > (self.brief.collector.max_pressure or highest)
        return units.PRESSURE.show(highest, "ip") if too_high else own

    @property
    def array(self) -> dict[str, Any]:
        heaviest = self.figures.text(
            _RACK_WEIGHT * self.limits.most("support_weight", units.MASS_PER_AREA),
            units.MASS_PER_AREA,
            2,
            down,
        )
        weight = Noted(heaviest, "the most that the racks may weigh")
        return {
            "collector_gap": self.figures.stepped(self.brief.array.gap, units.SHORT_LENGTH),
            "support": {"material": "aluminum", "hardware": "stainless-steel", "weight": weight},
        }

    @property
    def controls(self) -> dict[str, Any]:
        on, off = (
            self.figures.stepped(
                self.limits.middle(measure, units.TEMPERATURE_DIFFERENCE), units.TEMPERATURE_DIFFERENCE
            )
            for measure in ("controls_on_differential", "controls_off_differential")
        )
        return {
            "on_differential": on,
            "off_differential": off,
            "adjustable": "true",
            "displays_temperatures": "true",
            "flags_sensor_faults": "true",
            "auxiliary_switches": "false",
            "sensor_type": self.limits.choice("controls_sensor_type", "rtd"),
            "sensor_conduit": "metal",
        }

    def fluid(self, degree_days: float | None, design_low: float | None) -> dict[str, Any]:
        """Specify the glycol: the weaker only where the climate is known to be mild (3-3 note 5)."""
        weakest, strongest = (
            pick("glycol_concentration", units.PERCENT) for pick in (self.limits.least, self.limits.most)
        )
        weak = Fluid.model_construct(type="propylene-glycol", concentration=weakest)
        mild = degree_days is not None and degree_days < self.limits.threshold(
            "glycol-climate", units.DEGREE_DAYS
        )
        mild = mild and (design_low is None or design_low > freezing_point(weak))
        strength = self.figures.text(weakest if mild else strongest, units.PERCENT)
        doubt = "the stronger solution, because site.heating_degree_days is not given"
        return {
            "type": weak.type,
            "concentration": Noted(strength, doubt) if degree_days is None else strength,
            "food_grade": "true",
            "inhibited": "false",
            "water": "distilled",
        }

    @property
    def pump(self) -> dict[str, Any]:
        supply = {"voltage": self.brief.plant.voltage} if self.brief.plant.voltage else {}
        return {**supply, "material": "bronze", "elapsed_time_meter": "true"}

    @property
    def heater(self) -> dict[str, Any]:
        """Set a new heater. An existing one's setting is the brief's to state."""
        return (
            {}
            if self.brief.plant.heater.existing
            else {"set_temperature": self._temperature(_STORED_TEMPERATURE)}
        )

    @property
    def exchanger(self) -> dict[str, Any]:
        drop = self.figures.text(_EXCHANGER_DROP, units.PRESSURE_DROP, 1)
        return {
            "style": self.limits.choice("exchanger_style", "plate"),
            "effectiveness": Noted(
                self._within(_EFFECTIVENESS, "exchanger_effectiveness", units.RATIO), "at least"
            ),
            "pressure_drop": Noted({"hot": drop, "cold": drop}, "at most; the pumps allow for this much"),
            "material": "stainless-steel",
        }

    @property
    def tank(self) -> dict[str, Any]:
        facts = {
            "insulation": self.figures.text(
                self.limits.least("tank_insulation", units.R_VALUE), units.R_VALUE, 2, up
            ),
            "lining": self.limits.choice("tank_lining", "glass"),
            "location": "indoor",
            "dielectric_couplings": "true",
            "high_limit": self._temperature(HIGH_LIMIT),
        }
        if not system_type(self.brief).separate_fluid:
            facts["disinfection_temperature"] = self._at_least(
                "tank_disinfection_temperature", units.TEMPERATURE
            )
        return facts

    @property
    def mixing_valve(self) -> dict[str, Any]:
        delivered = min(self.brief.load.delivery_temperature or _MIXED_TEMPERATURE, _MIXED_TEMPERATURE)
        allowed = self.limits.held_within(delivered, "mixing_valve_setting", units.TEMPERATURE)
        if allowed < delivered:
            return {"set_temperature": self._at_most("mixing_valve_setting", units.TEMPERATURE)}
        return {"set_temperature": self._temperature(allowed)}

    def _at_least(self, measure: str, dimension: units.Dimension) -> str:
        return self._whole(self.limits.least(measure, dimension), measure, dimension, up)

    def _at_most(self, measure: str, dimension: units.Dimension) -> str:
        return self._whole(self.limits.most(measure, dimension), measure, dimension, down)

    def _whole(
        self, limit: float, measure: str, dimension: units.Dimension, safely: Callable[[float], int]
    ) -> str:
        """Round a limit to the nearest whole number where the rules accept that, as 121 C for 250 F."""
        nearest = self.figures.stepped(limit, dimension)
        if self.limits.allows(value_of(nearest, dimension), measure, dimension):
            return nearest
        return self.figures.stepped(limit, dimension, 1, safely)

    def _within(self, usual: float, measure: str, dimension: units.Dimension) -> str:
        return dimension.show(self.limits.held_within(usual, measure, dimension), "ip")

    def _temperature(self, temperature: float) -> str:
        return self.figures.stepped(temperature, units.TEMPERATURE)
