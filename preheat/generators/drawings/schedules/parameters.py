"""Make the schedule of design parameters (UFC E-2.e(3)), and the figures of each loop."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest

from preheat.drafting.layout.panels import Panel, table
from preheat.generators.drawings.figures import fluid_name
from preheat.generators.drawings.specifications import estimated
from preheat.generators.drawings.values import Values, attempt, capital, tag_list, words, yes_or_no
from preheat.model.totals import array_flow, collector_total, loop_head
from preheat.network.fluid import freezing_point, glycol_correction
from preheat.network.loop import Loop
from preheat.network.volumes import loop_volume
from preheat.schema import units
from preheat.schema.components import Bank, StorageTank
from preheat.schema.files.errors import need
from preheat.thermal.load import daily_volume

Entry = tuple[str, str]


def design_parameters(values: Values, width: float) -> Panel:
    pairs = zip_longest(_site_and_load(values), _system(values), fillvalue=("", ""))
    rows = [[*left, *right] for left, right in pairs]
    return table("Design parameters", ["SITE AND LOAD", "VALUE", "SYSTEM", "VALUE"], rows, width=width)


def _site_and_load(values: Values) -> list[Entry]:
    facts = values.facts
    site, load, feasibility = facts.design.site, facts.design.load, facts.design.feasibility
    entries = [
        ("Latitude, north positive", values.worked(lambda: facts.latitude, units.ANGLE)),
        ("Design low temperature", values.worked(lambda: facts.design_low, units.TEMPERATURE)),
        ("Heating degree days", values.worked(lambda: facts.heating_degree_days, units.DEGREE_DAYS)),
        ("Site freezes", yes_or_no(site.freezes)),
        ("Hot water load", values.worked(partial(daily_volume, load), units.DAILY_VOLUME)),
        ("Delivery temperature", values.of(load.delivery_temperature, units.TEMPERATURE)),
        ("Backup fuel", words(feasibility.backup_fuel)),
        ("Calculated net aperture", values.of(feasibility.calculated_area, units.AREA)),
        ("Installed net aperture", values.worked(facts.collector_area, units.AREA)),
    ]
    if feasibility.solar_fraction is not None:
        entries.append(("Solar fraction, as stated", values.of(feasibility.solar_fraction, units.PERCENT)))
    return entries


def _system(values: Values) -> list[Entry]:
    facts, design = values.facts, values.facts.design

    def storage() -> float:
        tanks = need(facts.network.solar(StorageTank) or None, "components (a storage tank)")
        return sum(need(tank.volume, f"components.{tag}.volume") for tag, tank in tanks.items())

    entries = [
        ("Type", attempt(lambda: facts.system_type.name)),
        ("Collectors / banks", attempt(lambda: f"{collector_total(facts)} / {len(design.all_of(Bank))}")),
        ("Tilt", values.tilt()),
        ("Azimuth, west positive", values.azimuth()),
        ("Array flow rate (AFR)", values.worked(partial(array_flow, facts), units.FLOW)),
        ("Storage volume", values.worked(storage, units.VOLUME)),
        (
            "Storage per aperture",
            values.worked(lambda: storage() / facts.collector_area(), units.VOLUME_PER_AREA),
        ),
        ("Collector loop fluid", fluid_name(values)),
    ]
    if facts.network.likely_type.separate_fluid:
        entries.append(
            ("Fluid freezes at", values.worked(partial(freezing_point, design.fluid), units.TEMPERATURE))
        )
    return entries


def loop_schedule(values: Values, width: float) -> Panel:
    facts = values.facts
    columns: dict[str, tuple[Callable[[Loop], float], units.Dimension]] = {
        "FLOW": (Loop.known_flow, units.FLOW),
        "PRESSURE DROP": (partial(loop_head, facts), units.HEAD),
        "GLYCOL FACTOR": (
            lambda loop: glycol_correction(facts.design.fluid, loop.separate_fluid),
            units.RATIO,
        ),
        "VOLUME OF PIPES AND COLLECTORS": (partial(loop_volume, facts.design), units.VOLUME),
    }
    if not facts.network.likely_type.separate_fluid:
        del columns["GLYCOL FACTOR"]
    rows = [
        [
            capital(loop.kind),
            tag_list(pump.tag for pump in loop.pumps) or "[none]",
            tag_list([link.start.tag for link in loop.banks] or loop.tanks, 4),
            *(
                estimated(values, partial(calculate, loop), dimension)
                for calculate, dimension in columns.values()
            ),
        ]
        for loop in facts.network.loops
    ]
    return table("Loop schedule", ["LOOP", "PUMP", "SERVES", *columns], rows, width=width)
