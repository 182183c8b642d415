"""Work out what equipment is bought by, for the sheets that quote it. All is SI."""

import math
from typing import NamedTuple

from preheat.generators.drawings.values import NOT_STATED, Values
from preheat.model.exchangers import COLD_IN, HOT_IN, effectiveness
from preheat.model.facts import Facts
from preheat.network.draining import reservoir_ports, resting_level
from preheat.network.fluid import loop_liquid, water
from preheat.network.levels import levels_of
from preheat.network.loop import Loop
from preheat.network.piping import Network
from preheat.network.walks import is_live, reached, walk
from preheat.schema.components import BackupHeater, HeatExchanger, StorageTank
from preheat.schema.files.errors import need
from preheat.schema.units import HOUR, TEMPERATURE
from preheat.sizing.typical import HIGH_LIMIT

DISINFECTION_RISE = 50.0  # K, from a tank that the sun has not warmed at all
DISINFECTION_HOURS = 8


class ExchangerDuty(NamedTuple):
    heat: float  # W
    hot_out: float
    cold_out: float


def exchanger_duty(facts: Facts, tag: str, exchanger: HeatExchanger) -> ExchangerDuty:
    """Balance the two sides at the UFC's entering temperatures, with the design's flows and effectiveness.

    The UFC's effectiveness is the hot side's drop over the difference between the inlets (4.4.1.2.2).
    """
    hot, cold = facts.piping.passages[tag]
    drop = effectiveness(exchanger, tag)[0] * (HOT_IN - COLD_IN)
    liquid = loop_liquid(facts.design.fluid, True, HOT_IN - drop / 2)
    heat = need(abs(hot.known_flow()) or None, "runs") * liquid.density * liquid.specific_heat * drop
    if cold.dead_end:  # it is immersed, and the tank stays as it is
        return ExchangerDuty(heat, HOT_IN - drop, COLD_IN)
    rate = (
        need(abs(cold.known_flow()) or None, "runs") * water(COLD_IN).density * water(COLD_IN).specific_heat
    )
    return ExchangerDuty(heat, HOT_IN - drop, COLD_IN + heat / rate)


def drainback_lift(loop: Loop) -> float:
    """Give the height from the fluid at rest to the top of the loop."""
    reservoir = need(reservoir_ports(loop) or None, "a drainback tank")
    return max(0.0, max(levels_of(loop).values()) - resting_level(reservoir))


def heaters_in_tanks(network: Network) -> dict[str, str]:
    """Give the tank of each backup heater that is an element in one, by the heater's tag."""
    heaters = sorted(network.design.all_of(BackupHeater).items())
    return {tag: each.tank for tag, each in heaters if each.tank and not network.node(tag).pipes}


def high_limit(values: Values, tank: StorageTank) -> str:
    """Word the limit that the prediction uses for a solar tank."""
    if tank.has_none("high_limit"):
        return "none"
    if tank.high_limit is None:
        return f"{values.of(HIGH_LIMIT, TEMPERATURE)} (assumed)"
    return values.of(tank.high_limit, TEMPERATURE)


def disinfected_by_backup(network: Network, tag: str) -> list[str]:
    """List the pumps that can bring the backup heater's water straight back to a tank."""
    heaters = [node for node in network.nodes if node.kind == "backup-heater"]
    onward = reached(
        walk(
            heaters, stop=lambda node: node.is_end or node.part.stores, along=is_live, direction="downstream"
        )
    )
    back = reached(
        walk(network.ports[tag].values(), stop=heaters.__contains__, along=is_live, direction="upstream")
    )
    return [
        node.tag for node in onward if node.kind == "pump" and node in back and not network.is_solar(node)
    ]


def has_immersion_heater(network: Network, tag: str) -> bool:
    """Tell whether a tank needs a heater of its own to reach its disinfection temperature."""
    tank = network.solar(StorageTank).get(tag)
    if tank is None or (tank.disinfection_temperature is None and tank.disinfection_heater is None):
        return False
    return tank.disinfection_heater is not None or not disinfected_by_backup(network, tag)


def immersion_heater_output(tank: StorageTank) -> float | None:
    """Give the heater's output in W: as stated, or else the whole kW that heat a cold tank overnight."""
    if tank.disinfection_heater is not None or tank.volume is None:
        return tank.disinfection_heater
    heat = tank.volume * water().density * water().specific_heat * DISINFECTION_RISE
    return 1000.0 * math.ceil(heat / (DISINFECTION_HOURS * HOUR) / 1000)


def immersion_heater(tank: StorageTank) -> str:
    output = immersion_heater_output(tank)
    return (
        NOT_STATED
        if output is None
        else f"{'at least ' * (tank.disinfection_heater is None)}{round(output / 1000, 1):g} kW"
    )
