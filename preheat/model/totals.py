"""Add up a design's collectors, flow, fluid and weight. A missing fact raises MissingFactError."""

from preheat.geometry.banks import total_collectors
from preheat.model.facts import Facts
from preheat.network.fluid import water
from preheat.network.loop import Loop
from preheat.network.parts import reading_order
from preheat.network.pumping import pump_duty
from preheat.network.volumes import filled_share, loop_volume, tank_figure
from preheat.schema.components import Bank, StorageTank
from preheat.schema.files.errors import need


def collector_total(facts: Facts) -> int:
    banks = need(facts.design.all_of(Bank) or None, "components (the banks)")
    return total_collectors(facts.design, sorted(banks, key=reading_order))


def array_flow(facts: Facts) -> float:
    """Return the UFC's AFR over all loops, m3/s."""
    return facts.design.collector.design_flow() * collector_total(facts)


def fill_volume(facts: Facts, loop: Loop) -> float:
    """Return what fills a closed loop's collectors and pipes, and enters its expansion tanks, m3."""
    charges = [
        tank_figure(tank, "volume")
        * filled_share(tank_figure(tank, "precharge"), tank_figure(tank, "fill_pressure"))
        for tank in loop.expansion_tanks
    ]
    return loop_volume(facts.design, loop) + sum(charges)


def loop_head(facts: Facts, loop: Loop) -> float:
    """Return what the worst path round a loop loses at design flow, by the UFC's method, Pa."""
    pumps = need(loop.duty_pumps or None, f"a pump in the {loop.name}")
    return max(facts.once(pump_duty, facts.design, loop, pump).loop_head for pump in pumps)


def collectors_weight(facts: Facts) -> float:
    """Return the filled weight of all the collectors, kg."""
    return collector_total(facts) * need(facts.design.collector.filled_weight, "collector.filled_weight")


def filled_weight(tank: StorageTank, tag: str) -> float:
    """Return the weight of a tank and its water, kg."""
    contents = need(tank.volume, f"components.{tag}.volume") * water().density
    return contents + need(tank.empty_weight, f"components.{tag}.empty_weight")
