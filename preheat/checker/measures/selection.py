"""Measures that decide which kind and size of system suits the site."""

import math

from preheat.checker.measure import (
    DESIGN,
    AbsentError,
    Details,
    Limits,
    Reading,
    UndecidableError,
    measure,
    stated,
)
from preheat.checker.measures.subjects import lacking
from preheat.model.arrangements import arrangements_of
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.parts import Node, tags_of
from preheat.network.systems import System
from preheat.network.walks import reached, walk
from preheat.schema.components import StorageTank
from preheat.schema.files.errors import need
from preheat.schema.site import Water
from preheat.schema.system_types import ARRANGEMENT_OF_PART, ARRANGEMENTS
from preheat.schema.units import AREA, COUNT, DAILY_VOLUME, DEGREE_DAYS, PERCENT, TEMPERATURE
from preheat.thermal.load import daily_volume

_FREEZING = 1e-9  # C; 32 F, with room for its conversion
# Our own bounds. Where there is more heating or less sun than this, some winter brings a frost.
_FROST_FREE_DEGREE_DAYS, _FROST_FREE_LATITUDE = DEGREE_DAYS.to_si(2000, "F-day"), 45
_STANDARD_ARRANGEMENTS = ("evacuated-tube",)  # `collector-type` judges those
_KELVIN = 273.15

stated("delivery_temperature", DESIGN, "load.delivery_temperature", TEMPERATURE, "delivery temperature")
stated("mixing_valve_setting", "mixing-valve", "set_temperature", TEMPERATURE, "mixing valve's setting")


@measure(DESIGN, DAILY_VOLUME, "hot water load")
def daily_load(facts: Facts) -> Reading:
    return Reading(daily_volume(facts.design.load), line=facts.line("load"))


@measure(DESIGN, TEMPERATURE, "site's design low")
def design_low(facts: Facts) -> Reading:
    return Reading(facts.design_low, line=facts.line("site", "design_low"))


@measure("system", AREA, "system's collector area")
def system_area(facts: Facts, system: System) -> Reading:
    return Reading(facts.collector_area(system.banks), parts=system.banks)


@measure(
    DESIGN,
    PERCENT,
    "collector area's departure from the calculated area",
    *("area", "calculated_area", "least_area", "most_area", "collectors"),
)
def area_deviation(facts: Facts) -> Reading:
    calculated = need(facts.design.feasibility.calculated_area, "feasibility.calculated_area")
    area = facts.collector_area()
    each = need(facts.design.collector.aperture_area, "collector.aperture_area")

    def sizes(limits: Limits) -> Details:
        least = calculated * (1 + (-1 if limits.min is None else limits.min))
        most = calculated * (1 + (1 if limits.max is None else limits.max))
        fewest, most_collectors = math.ceil(least / each - 1e-6), math.floor(most / each + 1e-6)
        counts = f"{fewest} to {most_collectors}" if fewest < most_collectors else str(fewest)
        return {
            "least_area": facts.show_up(least, AREA),
            "most_area": facts.show_down(most, AREA),
            "collectors": counts if fewest <= most_collectors else "no whole number",
        }

    details = {"area": facts.show(area, AREA), "calculated_area": facts.show(calculated, AREA)}
    line = facts.line("feasibility", "calculated_area")
    return Reading(area / calculated - 1, details, line=line, remedy=sizes)


@measure(DESIGN, "flag", "site's freezing", "evidence")
def site_freezes(facts: Facts) -> Reading:
    """Climate can show that a site freezes. Only the design's own statement can say that it never does."""
    site = facts.design.site
    if site.freezes:
        return Reading(True, {"evidence": "the design says so"}, line=facts.line("site", "freezes"))
    lows = {"design_low": ("its design low is", site.design_low)}
    if facts.weather is not None:
        lows["weather"] = ("its weather falls to", facts.weather.coldest_known)
    if site.climate is not None and site.climate.air_temperature is not None:
        lows["climate"] = ("its coldest month averages", min(site.climate.air_temperature))
    for key, (words, low) in lows.items():
        if low is not None and low <= _FREEZING:
            evidence = f"{words} {facts.show(low, TEMPERATURE)}"
            return Reading(True, {"evidence": evidence}, line=facts.line("site", key))
    degree_days = site.heating_degree_days
    if degree_days is not None and degree_days > _FROST_FREE_DEGREE_DAYS:
        evidence = f"it has {facts.show(degree_days, DEGREE_DAYS)} of heating"
        return Reading(True, {"evidence": evidence}, line=facts.line("site", "heating_degree_days"))
    if site.latitude is not None and abs(site.latitude) > _FROST_FREE_LATITUDE:
        evidence = f"it lies {abs(site.latitude):g} degrees from the equator"
        return Reading(True, {"evidence": evidence}, line=facts.line("site", "latitude"))
    need(site.freezes, "site.freezes")
    return Reading(False, {"evidence": "the design says so"}, line=facts.line("site", "freezes"))


@measure("storage-tank", TEMPERATURE, "tank's disinfection temperature")
def tank_disinfection_temperature(facts: Facts, tank: Node) -> Reading:
    temperature = _disinfection_temperature(facts.design.all_of(StorageTank)[tank.tag], tank.tag)
    return Reading(temperature, line=facts.line("components", tank.tag, "disinfection_temperature"))


def _disinfection_temperature(tank: StorageTank, tag: str) -> float:
    if tank.has_none("disinfection_temperature"):
        raise AbsentError("means of disinfection")
    return need(tank.disinfection_temperature, f"components.{tag}.disinfection_temperature")


def ryznar(water: Water, temperature: float, section: str = "site.water") -> float:
    """The Ryznar index, 2 pHs - pH, at a temperature in C (UFC equations C-1 and C-2).

    pHs = 9.3 + A + B - C - D comes from the formulas behind Table C-1, since the table has slips and gaps.
    """
    solids = need(water.total_dissolved_solids, f"{section}.total_dissolved_solids")
    calcium = need(water.calcium_hardness, f"{section}.calcium_hardness")
    alkalinity = need(water.alkalinity, f"{section}.alkalinity")
    a = (math.log10(solids) - 1) / 10
    b = 34.55 - 13.12 * math.log10(temperature + _KELVIN)
    saturation_ph = 9.3 + a + b - (math.log10(calcium) - 0.4) - math.log10(alkalinity)
    return 2 * saturation_ph - need(water.ph, f"{section}.ph")


@measure(DESIGN, COUNT, "water's Ryznar index", "water", "temperature", "tendency")
def ryznar_index(facts: Facts) -> Reading:
    design = facts.design
    key = "water" if design.site.treated_water is None else "treated_water"
    water = need(getattr(design.site, key), "site.water")
    tanks = facts.network.solar(StorageTank)
    if not tanks and facts.network.likely_type.looped:
        raise lacking(facts, "storage tank")
    disinfected = [tag for tag, tank in tanks.items() if not tank.has_none("disinfection_temperature")]
    temperatures = [_disinfection_temperature(tanks[tag], tag) for tag in disinfected]
    hottest = max([need(design.load.delivery_temperature, "load.delivery_temperature"), *temperatures])
    index = ryznar(water, hottest, f"site.{key}")

    def tendency(limits: Limits) -> Details:
        return {"tendency": "scale" if limits.min is not None and index < limits.min else "corrosion"}

    details = {"water": key.replace("_", " "), "temperature": facts.show(hottest, TEMPERATURE)}
    return Reading(index, details, line=facts.line("site", key), remedy=tendency)


@measure(DESIGN, "flag", "tempering of all solar-heated water", "valves", "outlets")
def solar_water_is_tempered(facts: Facts) -> Reading:
    """Water that enters a mixing valve by its cold port is not tempered: the valve cannot cool it."""
    sources = [node for node in facts.piping.nodes if node.kind == "storage-tank" and node.port == "top"]
    if not sources and facts.network.likely_type.looped:
        raise AbsentError("storage tank")
    sources += [node for node in facts.piping.nodes if node.kind == "bank"]
    sources += [
        link.end for link in facts.network.links if link.kind == "passage" and link.end.port == "cold_out"
    ]
    steps = list(
        walk(
            sources,
            stop=lambda node: node.kind == "mixing-valve",
            along=lambda link: not link.idle,
            direction="downstream",
        )
    )
    require_real(link for link, _ in steps)
    ends = reached(steps)
    valves = tags_of((node for node in ends if node.port == "hot"), "mixing-valve")
    exposed = [
        node for node in ends if node.part.outlet or (node.kind, node.port) == ("mixing-valve", "cold")
    ]
    outlets = listed(node.name for node in exposed) if exposed else "the load"
    return Reading(
        bool(valves) and not exposed,
        {"valves": listed(valves), "outlets": outlets},
        parts=tags_of(exposed) or valves,
        line=exposed[0].line if exposed else None,
    )


@measure(DESIGN, "flag", "choice of one of the UFC's two systems", "departures")
def system_is_standard(facts: Facts) -> Reading:
    kinds = facts.once(arrangements_of, facts.network)
    found = [
        name for kind, name in ARRANGEMENTS.items() if kind in kinds and kind not in _STANDARD_ARRANGEMENTS
    ]
    if not found or facts.network.known_type:
        found = [facts.system_type.name] * (not facts.system_type.in_ufc) + found
    if found and "no-hot-water" not in kinds:
        load = facts.design.load
        is_given = (
            load.daily_volume or load.building or load.count or not kinds & set(ARRANGEMENT_OF_PART.values())
        )
        if is_given and (volume := daily_volume(load)) <= facts.limits.least("daily_load", DAILY_VOLUME) * (
            1 + 1e-6
        ):
            raise UndecidableError(
                f"The UFC's two systems do not include {listed(found)}, but a load of "
                f"{facts.show(volume, DAILY_VOLUME)} may be met by a packaged system. Confirm that it is one."
            )
    return Reading(not found, {"departures": listed(found)}, line=facts.line("system"))
