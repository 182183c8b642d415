"""Read a system's tanks as the one stratified store that the sun heats."""

from preheat.model.arrangements import heated_tank
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.systems import System
from preheat.schema.components import BackupHeater, MixingValve, StorageTank
from preheat.schema.units import PERCENT, R_VALUE, TEMPERATURE, VOLUME_PER_AREA
from preheat.sizing import typical
from preheat.sizing.notes import Notes, UnworkableError
from preheat.thermal.plant import ROOM_TEMPERATURE, Losses, Store, tank_conductance


def store_of(facts: Facts, system: System, area: float, notes: Notes) -> Store:
    """Count the volume of the tanks that the loops heat, and the losses of all that their water passes."""
    every = facts.design.all_of(StorageTank)
    heated = {tag: every[tag] for tag in (system.heated_tanks if system.loops else system.tanks)}
    if not heated and system.loops:
        raise UnworkableError(("components",), f"{system.banks[0]} heats no storage tank.")
    if len(heated) > 1:
        notes.assume("A system's heated tanks act as one stratified tank of their total volume and surface.")
    heated = heated or {"": StorageTank.model_construct()}
    backed_up = {heated_tank(facts.network, tag) for tag in facts.design.all_of(BackupHeater)}
    volume, losses = 0.0, Losses()
    for tag, tank in heated.items():
        own, share = tank.volume or _typical_volume(facts, area, notes) / len(heated), 1.0
        if tag in backed_up:
            share -= typical.BACKUP_SHARE
            sentence = "The backup heats only the top {} of {}, and the sun has the rest."
            notes.assume(sentence, (round(typical.BACKUP_SHARE, 2), PERCENT), tag)
        if tank.vented:
            notes.caution("The hot water's coil in {} is taken to pass all its heat, which flatters it.", tag)
        volume, losses = volume + own * share, losses + _losses(facts, tank, own, notes) * share
    if unheated := [tag for tag in system.tanks if tag not in heated]:
        notes.assume("No loop heats {}, so it loses heat but adds no storage.", listed(unheated))
        losses = sum(
            (_losses(facts, every[tag], every[tag].volume or volume, notes) for tag in unheated), losses
        )
    return Store(volume, losses, _high_limit(facts, list(heated.values()), notes), _mixed_to(facts, notes))


def _typical_volume(facts: Facts, area: float, notes: Notes) -> float:
    ratio = facts.limits.middle("storage_per_area", VOLUME_PER_AREA)
    notes.assume("The storage is {}, the middle of the UFC's range.", (ratio, VOLUME_PER_AREA))
    return ratio * area


def _high_limit(facts: Facts, tanks: list[StorageTank], notes: Notes) -> float:
    if all(tank.has_none("high_limit") for tank in tanks):
        sentence = "With no high limit, the tank gains no heat past {}, where its relief valve opens."
        return notes.stated_or(
            None, facts.limits.most("tank_relief_temperature", TEMPERATURE), TEMPERATURE, sentence
        )
    stated = min((tank.high_limit for tank in tanks if tank.high_limit is not None), default=None)
    sentence = "The pumps stop when the top of the tank reaches {} (the tank's high_limit)."
    return notes.stated_or(stated, typical.HIGH_LIMIT, TEMPERATURE, sentence)


def _losses(facts: Facts, tank: StorageTank, volume: float, notes: Notes) -> Losses:
    least = facts.limits.least("tank_insulation", R_VALUE)
    insulation = notes.stated_or(tank.insulation, least, R_VALUE, "The tank has the UFC's {} of insulation.")
    if tank.diameter is None and tank.height is None:
        notes.assume("The tank is twice as tall as it is wide.")
    conductance = tank_conductance(volume, insulation, tank.diameter, tank.height)
    if tank.location in ("outdoor", "underground"):
        notes.assume("The tank loses heat to the outdoor air.")
        return Losses(outdoor=conductance)
    notes.assume("The tank stands in a room at {}.", (ROOM_TEMPERATURE, TEMPERATURE))
    return Losses(indoor=conductance)


def _mixed_to(facts: Facts, notes: Notes) -> float | None:
    valves, delivery = facts.design.all_of(MixingValve).values(), facts.design.load.delivery_temperature
    if delivery is None or (not valves and facts.network.piped):
        return None
    settings = [valve.set_temperature for valve in valves if valve.set_temperature is not None]
    if not settings:
        notes.assume("A mixing valve tempers water that is hotter than the delivery temperature.")
    return max([delivery, *settings])
