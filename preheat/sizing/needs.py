"""The facts that only the user can give. Light to import, so that a check can ask before it calculates."""

from preheat.model.facts import Facts
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError
from preheat.thermal.load import daily_volume

_PRICES = ("fuel_price", "backup_efficiency", "area_cost", "discount_rate", "study_years")
_COSTS = ("fixed_cost", "maintenance")


def is_brief(design: Design) -> bool:
    return not design.all_of(Bank)


def missing_for_model(facts: Facts) -> list[str]:
    """The fields without which no year can be predicted."""
    design = facts.design
    collector = ["aperture_area", "intercept", "slope"]
    collector += ["width", "length"] if design.collector.rating_area == "gross" else []
    return [
        *_missing_climate(facts),
        *_missing_volume(design),
        *_absent(design, "load", "delivery_temperature"),
        *_absent(design, "collector", *collector),
        *([] if is_brief(design) else _absent(design, "array", "tilt", "azimuth")),
        *(f"components.{tag}.collectors" for tag, bank in design.all_of(Bank).items() if not bank.collectors),
    ]


def missing_prices(design: Design) -> list[str]:
    """The fields without which there is no life-cycle cost."""
    if design.economics is None:
        return ["economics"]
    return _absent(design, "economics", *_PRICES)


def omitted_costs(design: Design) -> list[str]:
    """Costs that count as nothing where they are left out, which flatters the savings."""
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
    return [f"site.climate.{name}" for name, months in climate if months is None]


def _missing_volume(design: Design) -> tuple[str, ...]:
    try:
        daily_volume(design.load)
    except MissingFactError as missing:
        return missing.fields
    return ()
