"""Make the schedule of design parameters (UFC E-2.e(3)), and the figures of each loop."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest

from preheat.drafting.layout.panels import Panel, table
from preheat.generators.drawings.figures import fluid_name
from preheat.generators.drawings.specifications import estimated
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values, attempt, capital, tag_list, words, yes_or_no
from preheat.model.totals import array_flow, collector_total, loop_head
from preheat.network.fluid import freezing_point, glycol_correction
from preheat.network.loop import Loop
from preheat.network.volumes import loop_volume
from preheat.schema import units
from preheat.schema.components import Bank, StorageTank
from preheat.schema.files.errors import need
from preheat.schema.system_types import ARRANGEMENTS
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
        ("", "Latitude, north positive", values.worked(lambda: facts.latitude, units.ANGLE)),
        ("", "Design low temperature", values.worked(lambda: facts.design_low, units.TEMPERATURE)),
        ("", "Heating degree days", values.worked(lambda: facts.heating_degree_days, units.DEGREE_DAYS)),
        ("", "Site freezes", yes_or_no(site.freezes)),
        ("hot-water", "Hot water load", values.worked(partial(daily_volume, load), units.DAILY_VOLUME)),
        ("hot-water", "Delivery temperature", values.of(load.delivery_temperature, units.TEMPERATURE)),
        ("space-heating", "Building heat loss", values.of(load.space_heating.heat_loss, units.HEAT_LOSS)),
        ("hot-water or has:backup-heater", "Backup fuel", words(feasibility.backup_fuel)),
        (
            "standard" if feasibility.calculated_area is None else "",
            "Calculated net aperture",
            values.of(feasibility.calculated_area, units.AREA),
        ),
        ("collectors", "Installed net aperture", values.worked(facts.collector_area, units.AREA)),
    ]
    if feasibility.solar_fraction is not None:
        entries.append(
            ("", "Solar fraction, as stated", values.of(feasibility.solar_fraction, units.PERCENT))
        )
    return _that_apply(values, entries)


def _that_apply(values: Values, entries: list[tuple[str, str, str]]) -> list[Entry]:
    return [(name, value) for condition, name, value in entries if holds(values.facts, condition)]


def _system(values: Values) -> list[Entry]:
    facts, design = values.facts, values.facts.design

    def storage() -> float:
        tanks = need(facts.network.solar(StorageTank) or None, "components (a storage tank)")
        return sum(need(tank.volume, f"components.{tag}.volume") for tag, tank in tanks.items())

    def kind() -> str:
        also = [name for key, name in ARRANGEMENTS.items() if holds(facts, key)]
        return "; ".join([*([facts.system_type.name] if holds(facts, "collectors") else []), *also])

    banks = attempt(lambda: f"{collector_total(facts)} / {len(design.all_of(Bank))}")
    per_area = values.worked(lambda: storage() / facts.collector_area(), units.VOLUME_PER_AREA)
    flow = values.worked(partial(array_flow, facts), units.FLOW)
    entries = [
        ("", "Type", attempt(kind)),
        ("collectors", "Collectors / banks", banks),
        ("collectors", "Tilt", values.tilt()),
        ("collectors", "Azimuth, west positive", values.azimuth()),
        ("collectors pumped liquid", "Array flow rate (AFR)", flow),
        ("tank", "Storage volume", values.worked(storage, units.VOLUME)),
        ("tank collectors liquid", "Storage per aperture", per_area),
        ("collectors looped", "Collector loop fluid", fluid_name(values)),
        (
            "glycol",
            "Fluid freezes at",
            values.worked(partial(freezing_point, design.fluid), units.TEMPERATURE),
        ),
    ]
    return _that_apply(values, entries)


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
    if not holds(facts, "glycol"):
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
        if holds(facts, "pumped") and not facts.network.is_duct(loop.links[0])
    ]
    return table("Loop schedule", ["LOOP", "PUMP", "SERVES", *columns], rows, width=width)
