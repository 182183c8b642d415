"""What a generated design specifies wherever its brief is silent: materials, settings and controls."""

from dataclasses import dataclass
from typing import Any

from preheat.generators.designs import limits
from preheat.generators.designs.text.figures import Figures, down, up, value_of
from preheat.network.fluid import freezing_point
from preheat.schema import units
from preheat.schema.collector import Fluid
from preheat.schema.design import Design
from preheat.schema.files.writer import Noted

_EFFECTIVENESS = "0.6"  # a plate exchanger gains this much over the UFC's least at little cost (4.4.1.2.2)
_EXCHANGER_DROP = 3 * units.PSI
_RACK_WEIGHT = 0.8  # of the UFC's guideline, which a rack should come in under
_MIXED_TEMPERATURE = 49.0  # C, where the brief gives no delivery temperature


@dataclass(frozen=True)
class Specification:
    """Each property is a section of the file, or a part of a component's entry."""

    brief: Design
    figures: Figures

    @property
    def pipe(self) -> dict[str, Any]:
        rule = "pipe-insulation"
        return {
            "material": "copper",
            "type": self.brief.pipe.tube_type,
            "solder": "Sn95",
            "fitting_factor": f"{self.brief.pipe.length_factor:g}",
            "pitch": "0.5 %",
            "insulation": {
                "value": self.figures.text(limits.least(rule, "pipe_insulation"), units.R_VALUE, 2, up),
                "rating": self._temperature(limits.least(rule, "insulation_rating")),
                "rating_near_collectors": self._temperature(
                    limits.least(rule, "insulation_rating_near_collectors")
                ),
                "weatherproof": "true",
            },
        }

    @property
    def defaults(self) -> dict[str, Any]:
        setting = self._relief_setting
        hottest = limits.most("storage-relief", "tank_relief_temperature")
        return {
            "air-vent": {"operation": "manual"},
            "balancing-valve": {"operation": "manual", "calibrated": "true"},
            "check-valve": {"style": "spring"},
            "pressure-gauge": {
                "rating": self.figures.stepped(limits.most("relief-setting"), units.PRESSURE, 1, up)
            },
            "relief-valve": {"set_pressure": setting, "discharge": "captured"},
            "tp-relief-valve": {
                "set_pressure": setting,
                "set_temperature": self._temperature(hottest),
                "discharge": "floor-drain",
            },
        }

    @property
    def _relief_setting(self) -> str:
        """862 kPa is a hair over 125 psi, and so over the rating of some collectors."""
        highest = limits.most("relief-setting")
        own = self.figures.stepped(highest, units.PRESSURE)
        too_high = value_of(own, units.PRESSURE) > (self.brief.collector.max_pressure or highest)
        return units.PRESSURE.show(highest, "ip") if too_high else own

    @property
    def array(self) -> dict[str, Any]:
        heaviest = self.figures.text(
            _RACK_WEIGHT * limits.most("support-weight"), units.MASS_PER_AREA, 2, down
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
                limits.middle("control-differentials", measure), units.TEMPERATURE_DIFFERENCE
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
            "sensor_type": "rtd",
            "sensor_conduit": "metal",
        }

    def fluid(self, degree_days: float | None, design_low: float | None) -> dict[str, Any]:
        """The weaker solution only where the climate is known to be mild enough for it (3-3 note 5)."""
        weakest, strongest = limits.glycol_strengths()
        weak = Fluid.model_construct(type="propylene-glycol", concentration=weakest)
        mild = degree_days is not None and degree_days < limits.coldest_for_weak_glycol()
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
        return {"material": "bronze", "elapsed_time_meter": "true"}

    @property
    def exchanger(self) -> dict[str, Any]:
        drop = self.figures.text(_EXCHANGER_DROP, units.PRESSURE_DROP, 1)
        return {
            "style": "plate",
            "effectiveness": Noted(_EFFECTIVENESS, "at least"),
            "pressure_drop": Noted({"hot": drop, "cold": drop}, "at most; the pumps allow for this much"),
            "material": "stainless-steel",
        }

    @property
    def tank(self) -> dict[str, Any]:
        facts = {
            "insulation": self.figures.text(limits.least("storage-insulation"), units.R_VALUE, 2, up),
            "lining": "glass",
            "location": "indoor",
            "dielectric_couplings": "true",
        }
        if self.brief.system == "direct":
            facts["disinfection_temperature"] = self._temperature(limits.least("direct-disinfection"))
        return facts

    @property
    def mixing_valve(self) -> dict[str, Any]:
        delivered = self.brief.load.delivery_temperature or _MIXED_TEMPERATURE
        return {"set_temperature": self._temperature(delivered)}

    def _temperature(self, temperature: float) -> str:
        return self.figures.stepped(temperature, units.TEMPERATURE)
