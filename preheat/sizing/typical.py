"""What stands in for the parts that a brief, or an early design, does not describe.

Where the UFC sets a figure, it is read from the rule pack.
"""

from preheat.checker.binding import ufc_limits
from preheat.schema.collector import Fluid
from preheat.schema.tube import parse_tube_size
from preheat.schema.units import FOOT, GPM, TEMPERATURE

FLUID = Fluid.model_construct(type="propylene-glycol", concentration=0.5)
FLOW_PER_AREA = 0.025 * GPM / FOOT**2  # within the 0.01 to 0.05 gpm/ft2 of UFC 3-4.1.1
HIGH_LIMIT = TEMPERATURE.to_si(180, "F")

# The CSU report's typical installation.
PIPED_AREA, OUTDOOR_PIPE, INDOOR_PIPE = 500 * FOOT**2, 250 * FOOT, 100 * FOOT
PIPE_SIZE = parse_tube_size("1-1/2 in")

PUMP_POWER = 7.0  # W for each m2, both loops together: 45 ft of head between them, at PUMP_EFFICIENCY
PUMP_EFFICIENCY = 0.35  # wire to water, of a small circulator


def storage_per_area() -> float:
    return _middle("storage-ratio")


def tank_insulation() -> float:
    return _least("storage-insulation")


def relief_temperature() -> float:
    most = ufc_limits("storage-relief", "tank_relief_temperature").max
    assert most is not None
    return most


def pipe_insulation() -> float:
    return _least("pipe-insulation", "pipe_insulation")


def effectiveness() -> float:
    return _least("exchanger-effectiveness")


def storage_flow_ratio() -> float:
    return _least("storage-flow", level="advised")


def differentials() -> tuple[float, float]:
    """On and off, K."""
    rule = "control-differentials"
    return _middle(rule, "controls_on_differential"), _middle(rule, "controls_off_differential")


def _least(rule: str, measure: str | None = None, level: str | None = None) -> float:
    least = ufc_limits(rule, measure, level).min
    assert least is not None
    return least


def _middle(rule: str, measure: str | None = None) -> float:
    limits = ufc_limits(rule, measure)
    assert limits.min is not None and limits.max is not None
    return (limits.min + limits.max) / 2
