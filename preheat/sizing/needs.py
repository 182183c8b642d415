"""The facts that only the user can give. Light to import, so that a check can ask before it calculates."""

from preheat.geometry.banks import bank_tilt
from preheat.model.arrangements import arrangements_of
from preheat.model.facts import Facts
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError
from preheat.sizing.notes import UnworkableError
from preheat.thermal.load import daily_volume

_PRICES = ("fuel_price", "backup_efficiency", "area_cost", "discount_rate", "study_years")
_COSTS = ("fixed_cost", "maintenance")


def is_brief(design: Design) -> bool:
    return not design.all_of(Bank)


def heats_rooms(design: Design) -> bool:
    by_air = design.system_type is not None and design.system_type.uses_air
    return design.load.space_heating.heat_loss is not None or by_air or _has(design, "space-heating-load")


def heats_water(design: Design) -> bool:
    load = design.load
    return not heats_rooms(design) or any((load.daily_volume, load.building, load.count))


def _has(design: Design, kind: str) -> bool:
    return any(each.type == kind for each in (design.components or {}).values())


def require_a_method(facts: Facts) -> None:
    """Raise UnworkableError for a system or a load that none of the methods covers."""
    design, system = facts.design, facts.network.likely_type
    if "night-sky" in arrangements_of(facts.network):
        message = (
            "No year is predicted for night-sky cooling: Preheat's sources give no method. "
            "'preheat estimate' gives the loss to a clear sky."
        )
        raise UnworkableError(("components",), message)
    if not system.pumped:
        message = "No year is predicted for a system that is not pumped: Preheat's sources give no method."
        raise UnworkableError(("system",), message)
    for kind, load in (("pool", "a pool"), ("absorption-chiller", "a chiller")):
        if _has(design, kind):
            message = (
                f"No year is predicted for a system that serves {load}: Preheat's sources give no method."
            )
            raise UnworkableError(("components",), message)


def missing_for_model(facts: Facts) -> list[str]:
    """List the fields without which no year can be predicted."""
    design = facts.design
    collector = ["aperture_area", "intercept", "slope"]
    if design.collector.rating_area == "gross" and design.collector.gross_area is None:
        collector += ["width", "length"]
    water = [*_missing_volume(design), *_absent(design, "load", "delivery_temperature")]
    unknown_loss = heats_rooms(design) and design.load.space_heating.heat_loss is None
    return [
        *_missing_climate(facts),
        *(water if heats_water(design) else []),
        *["load.space_heating.heat_loss"] * unknown_loss,
        *_absent(design, "collector", *collector),
        *_missing_tilt(design),
        *([] if is_brief(design) else _absent(design, "array", "azimuth")),
        *(f"components.{tag}.collectors" for tag, bank in design.all_of(Bank).items() if not bank.collectors),
    ]


def _missing_tilt(design: Design) -> tuple[str, ...]:
    try:
        for tag in design.all_of(Bank):
            bank_tilt(design, tag)
    except MissingFactError as missing:
        return missing.fields
    return ()


def missing_prices(design: Design) -> list[str]:
    """List the fields without which there is no life-cycle cost."""
    if design.economics is None:
        return ["economics"]
    return _absent(design, "economics", *_PRICES)


def omitted_costs(design: Design) -> list[str]:
    """List the costs that count as nothing where they are left out, which flatters the savings."""
    pumps = [] if design.feasibility.backup_fuel == "electricity" else ["electricity_price"]
    return _absent(design, "economics", *_COSTS, *pumps)


def _absent(design: Design, section: str, *names: str) -> list[str]:
    return [f"{section}.{name}" for name in names if getattr(getattr(design, section), name, None) is None]


def _missing_climate(facts: Facts) -> list[str]:
    if facts.weather is not None:
        return ["site.latitude"] if facts.weather.latitude is None else []
    climate = facts.design.site.climate
    if climate is None:
        return ["site.weather (or site.climate)"]
    return [
        f"site.climate.{name}"
        for name in ("horizontal_radiation", "air_temperature")
        if getattr(climate, name) is None
    ]


def _missing_volume(design: Design) -> tuple[str, ...]:
    try:
        daily_volume(design.load)
    except MissingFactError as missing:
        return missing.fields
    return ()
