"""What stands in for the parts that a brief, or an early design, does not describe.

Where a rule sets a figure, it is looked up in `facts.limits` instead.
"""

from preheat.schema.collector import Fluid
from preheat.schema.tube import parse_tube_size
from preheat.schema.units import FOOT, GPM, TEMPERATURE

FLUID = Fluid.model_construct(type="propylene-glycol", concentration=0.5)
FLOW_PER_AREA = 0.025 * GPM / FOOT**2  # within the 0.01 to 0.05 gpm/ft2 of UFC 3-4.1.1
HIGH_LIMIT = TEMPERATURE.to_si(180, "F")
HIGH_LIMITS = (
    TEMPERATURE.to_si(140, "F"),
    TEMPERATURE.to_si(200, "F"),
)  # the range that controllers are set in
BACKUP_SHARE = 1 / 3  # of a one-tank system's tank, which lies over its upper element

# The CSU report's typical installation.
PIPED_AREA, OUTDOOR_PIPE, INDOOR_PIPE = 500 * FOOT**2, 250 * FOOT, 100 * FOOT
PIPE_SIZE = parse_tube_size("1-1/2 in")

PUMP_POWER = 7.0  # W for each m2, both loops together: 45 ft of head between them, at PUMP_EFFICIENCY
PUMP_EFFICIENCY = 0.35  # wire to water, of a small circulator
