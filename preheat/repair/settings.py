"""Remedies that give one stated value another figure, word or yes-or-no."""

from collections.abc import Iterator
from typing import Any

from preheat.network.parts import Node, legs_of
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import Rounding, figure, setting, truth, word
from preheat.schema.files.tree import KeyPath
from preheat.schema.units import (
    PERCENT,
    PRESSURE,
    SLOPE,
    TEMPERATURE,
    TEMPERATURE_DIFFERENCE,
    Dimension,
)

# For each measure, the key that states it.
_OF_THE_DESIGN = {
    "support_material": "array.support.material",
    "support_hardware": "array.support.hardware",
    "glycol_concentration": "fluid.concentration",
    "air_on_differential": "controls.on_differential",
    "tube_insulation_rating": "pipe.insulation.rating_near_collectors",
    "tube_tilt": "array.tilt",
    "ducts_are_sealed": "pipe.sealed",
    **{f"fluid_{key}": f"fluid.{key}" for key in ("type", "food_grade", "inhibited", "water")},
    **{
        f"controls_{key}": f"controls.{key}"
        for key in (
            *("on_differential", "off_differential", "adjustable", "displays_temperatures"),
            *("flags_sensor_faults", "sensor_type", "sensor_conduit"),
        )
    },
}
_OF_A_PART = {
    "tank_insulation": "insulation",
    "tank_lining": "lining",
    "tank_dielectric_couplings": "dielectric_couplings",
    "tank_disinfection_temperature": "disinfection_temperature",
    "tank_high_limit": "high_limit",
    "expansion_tank_style": "style",
    "bladder_material": "bladder",
    "exchanger_shell_side": "shell_side",
    "pump_elapsed_time_meter": "elapsed_time_meter",
    "fitting_operation": "operation",
    "relief_discharge": "discharge",
}
_OF_A_NAMED_FITTING = {
    "tank_relief_pressure": "set_pressure",
    "tank_relief_temperature": "set_temperature",
    "gauge_rating": "rating",
    "freeze_sensor_setting": "set_temperature",
}
_OF_THE_PIPE = {
    "pipe_material": "material",
    "pipe_solder": "solder",
    "pipe_insulation": "insulation.value",
    "insulation_rating": "insulation.rating",
    "insulation_rating_near_collectors": "insulation.rating_near_collectors",
    "insulation_weatherproof": "insulation.weatherproof",
}
_USUAL_WORDS = {"tank_lining": "glass", "pipe_solder": "Sn95", "controls_sensor_conduit": "metal"}
_USUAL_PITCH = 0.005
_TAP_WATER = TEMPERATURE.to_si(120, "F")
_HOTTEST_STORAGE = TEMPERATURE.to_si(180, "F")


def _values(draft: Draft, breach: Breach, like: Any) -> Iterator[str]:
    """Yield the nearest value that meets every rule on a measure, then the nearest that meets this one."""
    compared, limits = breach.comparison, draft.facts.limits
    check, scale, value = compared.check, compared.check.measure.scale, compared.reading.value
    if check.check.must_be is not None:
        yield truth(check.check.must_be, like)
    elif not isinstance(scale, Dimension):
        choices = [*check.check.one_of, *limits.choices(breach.measure)]
        usual = limits.choice(breach.measure, _USUAL_WORDS.get(breach.measure, next(iter(choices), "")))
        yield from (word(draft, each) for each in dict.fromkeys([usual, *choices]) if each)
    elif isinstance(value, int | float):
        low, high = compared.limits.min, compared.limits.max
        own = low if low is not None and value <= low else high
        options = sorted(map(float, check.one_of), key=lambda each: each < value)
        for target in options or filter(None, (limits.held_within(own or value, breach.measure, scale), own)):
            way: Rounding = "up" if target > value else "down"
            yield figure(draft, target, scale, like, "near")
            yield figure(draft, target, scale, like, way, 3)


def path_of(draft: Draft, node: Node, key: str) -> tuple[str, KeyPath]:
    """Name a part's key, and find where to change it: under `defaults`, if all that take it may change."""
    name = key.replace("_", " ")
    if node.component:
        return f"the {name} of {node.tag}", ("components", node.tag, key)

    def inherits(each: Node) -> bool:
        return draft.written(*draft.place(each), key) is None

    fellows = [each for each in draft.network.fittings if each.kind == node.kind and inherits(each)]
    free = all(
        draft.network.is_solar(each) and not draft.lock_on([Edit("set", draft.place(each))])
        for each in fellows
    )
    if node in fellows and free and draft.written("defaults", node.kind, key) is not None:
        return f"the default {name} of the {node.part.name}s", ("defaults", node.kind, key)
    return f"the {name} of {node.tag}", (*draft.place(node), key)


def _like(draft: Draft, node: Node, key: str) -> Any:
    return draft.written(*path_of(draft, node, key)[1]) or draft.written("defaults", node.kind, key)


def set_figure(
    draft: Draft, node: Node, key: str, value: float, dimension: Dimension, way: Rounding, digits: int = 2
) -> Proposal:
    text = figure(draft, value, dimension, _like(draft, node, key), way, digits)
    return setting(draft, *path_of(draft, node, key), text)


def _set_on(draft: Draft, breach: Breach, node: Node, key: str) -> Iterator[Proposal]:
    for text in _values(draft, breach, _like(draft, node, key)):
        yield setting(draft, *path_of(draft, node, key), text)


@remedy(Stage.SETTINGS, *_OF_THE_DESIGN)
def _design_value(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    path = tuple(_OF_THE_DESIGN[breach.measure].split("."))
    what = "the " + " ".join(path[-2:]).replace("_", " ").replace("controls", "controller's")
    for text in _values(draft, breach, draft.written(*path)):
        yield setting(draft, what, path, text)


@remedy(Stage.SETTINGS, *_OF_A_PART)
def _part_value(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    if breach.measure == "relief_discharge":
        for place in (discharge_for(draft, breach.item), "captured", "floor-drain"):
            yield setting(draft, *path_of(draft, breach.item, "discharge"), word(draft, place))
    elif breach.measure == "expansion_tank_style" and breach.item.component.bladder is None:
        tank, bladder = ("components", breach.item.tag), draft.facts.limits.choice("bladder_material", "EPDM")
        edits = [Edit("set", (*tank, "style"), "bladder"), Edit("set", (*tank, "bladder"), bladder)]
        yield Proposal(f"Made {breach.item.tag} a bladder tank, with its bladder of {bladder}.", edits)
    else:
        yield from _set_on(draft, breach, breach.item, _OF_A_PART[breach.measure])


def discharge_for(draft: Draft, near: Node) -> str:
    """Choose where a relief valve discharges: glycol is caught, and water goes to the drain."""
    loops = filter(None, map(draft.network.loop_of, near.links))
    caught = any(loop.separate_fluid for loop in loops) or draft.design.equipment_room.floor_drain == "none"
    return draft.facts.limits.choice("relief_discharge", "captured" if caught else "floor-drain")


@remedy(Stage.SETTINGS, *_OF_A_NAMED_FITTING)
def _named_fitting_value(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    if node := draft.named(breach.comparison.reading.parts[-1]):
        yield from _set_on(draft, breach, node, _OF_A_NAMED_FITTING[breach.measure])


def highest_relief_setting(draft: Draft, measure: str = "relief_setting") -> float:
    return min(
        draft.facts.limits.most(measure, PRESSURE), draft.design.collector.max_pressure or float("inf")
    )


@remedy(Stage.SETTINGS, "relief_setting", for_warnings=False)
def _relief_setting(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for way in ("near", "down"):
        limits = breach.comparison.limits
        target = highest_relief_setting(draft) if limits.max else limits.min or 0.0
        yield set_figure(draft, breach.item, "set_pressure", target, PRESSURE, way)


@remedy(Stage.EQUIPMENT, "pressure_over_relief_setting", "pressures_leave_room", for_warnings=False)
def _low_relief_setting(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    highest = highest_relief_setting(draft)
    near = breach.item.wetted_nodes if breach.item else map(draft.named, breach.comparison.reading.parts)
    for node in near:
        if node and node.part.relieves and node.stated("set_pressure") < 0.99 * highest:
            yield set_figure(draft, node, "set_pressure", highest, PRESSURE, "near")


@remedy(Stage.EQUIPMENT, "pressure_over_rating", "relief_setting_over_rating")
def _pressure_rating(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    node = draft.named(breach.comparison.reading.parts[0])
    if node and node.kind != "bank":
        key = "rating" if node.fitting else "max_pressure"
        least = node.stated(key) * float(breach.comparison.reading.value or 1)
        yield set_figure(draft, node, key, max(least, highest_relief_setting(draft)), PRESSURE, "up")


@remedy(Stage.SETTINGS, *_OF_THE_PIPE)
def _pipe_value(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Change `pipe`, unless an existing run takes its values from there."""
    keys, legs = tuple(_OF_THE_PIPE[breach.measure].split(".")), breach.item.legs
    own = (*breach.item.path, *keys)
    path = own if draft.written(*own) is not None else ("pipe", *keys)
    name = " ".join(keys).replace("_", " ").replace(" value", "")
    shared = path[0] == "pipe" and any(
        leg.run.existing and draft.written("runs", leg.run_index, *keys) is None for leg in draft.network.legs
    )
    for text in _values(draft, breach, draft.written(*path)):
        if shared:
            runs = dict.fromkeys(leg.run_index for leg in legs if not leg.run.existing) or [legs[0].run_index]
            edits = [Edit("set", ("runs", run, *keys), text) for run in runs]
            yield Proposal(f"Changed the {name} of the new solar pipe to {text}.", edits)
        else:
            what = f"the pipe's {name}" if path[0] == "pipe" else f"the {name} of the run from {legs[0]}"
            yield setting(draft, what, path, text)


@remedy(Stage.SETTINGS, "pipe_pitch", "draining_pitch")
def _pitch(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    least = draft.facts.limits.held_within(_USUAL_PITCH, breach.measure, SLOPE)
    legs = [leg for leg in legs_of(breach.item.links) if leg.run.pitch is not None and leg.run.pitch < least]
    own = [("runs", leg.run_index, "pitch") for leg in legs]
    paths = dict.fromkeys(path if draft.written(*path) else ("pipe", "pitch") for path in own)
    text = figure(draft, least, SLOPE, None, "up")
    yield Proposal(f"Pitched the {breach.item.name} by {text}.", [Edit("set", path, text) for path in paths])


@remedy(Stage.SETTINGS, "tank_location", for_warnings=False)
def _buried_tank(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Its pipes stay as they are only if its stated level is not below the floor."""
    if (breach.item.z or 0.0) >= 0:
        change = setting(draft, *path_of(draft, breach.item, "location"), "indoor")
        yield Proposal(f"{change.sentence} Confirm that the room holds it.", change.edits)


@remedy(Stage.SETTINGS, "mixing_valve_setting")
def _mixing_valve(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    target = draft.facts.limits.held_within(_TAP_WATER, breach.measure, TEMPERATURE)
    for way in ("near", "down") if breach.required else ():  # a kitchen may want its water hotter
        yield set_figure(draft, breach.item, "set_temperature", target, TEMPERATURE, way)


@remedy(Stage.SETTINGS, "tank_spill_temperature", "tank_hottest_setting")
def _tank_temperatures(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    hottest = draft.facts.limits.most("tank_relief_temperature", TEMPERATURE)
    for node in draft.network.fittings:
        if node.part.senses_temperature and draft.network.is_solar(node):
            yield set_figure(draft, node, "set_temperature", hottest, TEMPERATURE, "near")
    if key := breach.comparison.reading.details.get("setting"):
        target = draft.facts.limits.held_within(_HOTTEST_STORAGE, "tank_high_limit", TEMPERATURE)
        yield set_figure(draft, breach.item, key.replace(" ", "_"), target, TEMPERATURE, "down")


@remedy(Stage.SETTINGS, "differential_deadband")
def _differentials(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for key in ("on_differential", "off_differential"):
        middle, path = draft.facts.limits.middle(f"controls_{key}", TEMPERATURE_DIFFERENCE), ("controls", key)
        text = figure(draft, middle, TEMPERATURE_DIFFERENCE, draft.written(*path), "near")
        yield setting(draft, f"the controller's {key.replace('_', ' ')}", path, text)


@remedy(Stage.SETTINGS, "frost_depth", "fluid_freezing_point")
def _frost(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    path, strongest = ("fluid", "concentration"), draft.facts.limits.most("glycol_concentration", PERCENT)
    text = figure(draft, strongest, PERCENT, draft.written(*path), "near")
    yield setting(draft, "the fluid concentration", path, text)


@remedy(Stage.SETTINGS, "collector_sensor_place", "no collector sensor")
def _collector_sensor(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    place = word(draft, draft.facts.limits.choice("collector_sensor_place", "top-manifold"))
    for tag in breach.item[::-1]:
        yield setting(draft, f"the sensor of {tag}", ("components", tag, "sensor"), place)


@remedy(Stage.SETTINGS, "bank_balancing_valve_suits", "check_valves_are_spring", "sealed_loop_keeps_its_air")
def _valve_kind(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    wanted = (
        {"style": "spring"} if "check" in breach.measure else {"operation": "manual", "calibrated": "true"}
    )
    for node in filter(None, map(draft.named, breach.comparison.reading.parts[:1])):
        wrong = {
            key: text for key, text in wanted.items() if getattr(node.fitting, key) not in (text, True, None)
        }
        paths = {key: path_of(draft, node, key)[1] for key in wrong}
        if "calibrated" in wrong:
            wrong["calibrated"] = truth(True, _like(draft, node, "calibrated"))
        what = f"the {node.part.name}s" if any(path[0] == "defaults" for path in paths.values()) else node.tag
        kind = " and ".join(key if key == "calibrated" else text for key, text in wrong.items())
        edits = [Edit("set", paths[key], text) for key, text in wrong.items()]
        yield Proposal(f"Made {what} {kind.replace('spring', 'spring-loaded')}.", edits)
