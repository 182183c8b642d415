from preheat.sizing import size
from tests.checker.cases import failing, missing, not_applicable, on_limit, passing, setting, warning, without
from tests.support import design_from, fixture_data
from tests.thermal.plants import weather

WEATHER = setting("site.weather", "sample:greensboro")
LIMIT = setting("components.T-1.high_limit", "180 F")
GAS = ("backup_fuel: electricity", "backup_fuel: natural-gas")
NO_CLAIM = without("feasibility.lcc_savings")


def priced(**changes):
    """The brief's prices, with changes. None leaves a price out."""

    def put(data):
        prices = fixture_data("brief")["economics"] | changes
        data["economics"] = {name: value for name, value in prices.items() if value is not None}

    return put


def claiming(field, claim):
    """A claim that is worked out from the design's own prediction."""

    def put(data):
        data["feasibility"][field] = claim(size(design_from(data), weather=weather()))

    return put


def pumps_at(share):
    """The pumps' power does not change the heat, so their share is in proportion to it."""

    def put(data):
        factor = share / size(design_from(data), weather=weather()).performance.year.pump_share
        data["components"]["P-1"]["power"] = f"{0.5 * factor} hp"
        data["components"]["P-2"]["power"] = f"{0.25 * factor} hp"

    return put


def stagnating_for(hours):
    """Finds the tank's high limit at which the array stagnates for just under so many hours."""

    def put(data):
        tank, too_low, enough = data["components"]["T-1"], 50.0, 80.0
        for _ in range(8):
            limit = (too_low + enough) / 2
            tank["high_limit"] = f"{limit} C"
            stagnates = (
                size(design_from(data), weather=weather()).performance.operation.stagnation_hours > hours
            )
            too_low, enough = (limit, enough) if stagnates else (too_low, limit)
        tank["high_limit"] = f"{enough} C"

    return put


# Free fuel saves nothing, so the loss is the first cost: 15,000 + 75 x 868 ft2.
WORTHLESS = priced(fuel_price="0 /kWh", electricity_price="0 /kWh", maintenance="0 %")

CASES = {
    "feasibility-savings": [
        passing(value=41000, says="stated as 41,000"),
        passing(WEATHER, priced(), NO_CLAIM, says="computed as"),
        passing(priced(), value=41000, says="cannot be recomputed without site.weather"),
        passing(WEATHER, priced(), name="brief"),
        failing(("lcc_savings: 41000", "lcc_savings: -500"), value=-500),
        failing(WEATHER, WORTHLESS, value=-80100, says="the design states 41,000"),
        failing(WEATHER, priced(fuel_price="0.02 /kWh", maintenance=None)),
        failing(("lcc_savings: 41000", "lcc_savings: -500"), WEATHER, priced(), value=-500),
        failing(GAS, WEATHER, priced(fuel_price="0.9 /therm", electricity_price=None)),
        missing(GAS, NO_CLAIM, WEATHER, priced(electricity_price=None), says="economics.electricity_price"),
        on_limit(("lcc_savings: 41000", "lcc_savings: 0"), status="fail"),
        on_limit(("lcc_savings: 41000", "lcc_savings: 1")),
        missing(NO_CLAIM, says="feasibility.lcc_savings (or economics)"),
        missing(NO_CLAIM, priced(area_cost=None), says=["economics.area_cost", "site.weather"]),
        missing(NO_CLAIM, WEATHER, priced(maintenance=None), says="economics.maintenance"),
    ],
    "claimed-solar-fraction": [
        passing(WEATHER, setting("feasibility.solar_fraction", "70 %")),  # SAM gives 0.715
        warning(WEATHER, setting("feasibility.solar_fraction", "90 %")),
        warning(WEATHER, setting("feasibility.solar_fraction", "40 %")),
        warning(WEATHER, setting("feasibility.solar_fraction", "99 %"), name="single-bank"),
        on_limit(
            WEATHER, LIMIT, claiming("solar_fraction", lambda ours: ours.solar_fraction + 0.1), value=0.1
        ),
        missing(
            WEATHER, claiming("solar_fraction", lambda ours: ours.solar_fraction + 0.099), says="high limit"
        ),
        not_applicable(WEATHER, says="states no solar fraction"),
        not_applicable(setting("feasibility.solar_fraction", "99 %"), says="site.weather"),
    ],
    "claimed-area": [
        passing(WEATHER, priced(), says="best life-cycle savings"),
        passing(WEATHER, LIMIT, setting("feasibility.target_solar_fraction", "65 %"), says="65 %"),
        warning(WEATHER, setting("feasibility.target_solar_fraction", "30 %")),
        warning(("818 ft2", "1600 ft2"), WEATHER, priced()),
        on_limit(
            WEATHER,
            LIMIT,
            priced(),
            claiming("calculated_area", lambda ours: f"{1.25 * ours.study.best.area} m2"),
        ),
        missing(
            WEATHER,
            priced(),
            claiming("calculated_area", lambda ours: f"{1.24 * ours.study.best.area} m2"),
            says="high limit",
        ),
        not_applicable(WEATHER, says="economics"),
        not_applicable(WEATHER, WORTHLESS, says="No area saves money"),
    ],
    "stagnation-hours": [
        passing(WEATHER),
        warning(("count: 60", "count: 15"), WEATHER, says="180 F"),
        warning(WEATHER, setting("components.T-1.high_limit", "120 F"), says="120 F"),
        on_limit(WEATHER, stagnating_for(250), value=250, within=0.02),
        missing(says="site.weather"),
        not_applicable(("140 F}", "60 F}"), WEATHER, says="no warmer than the mains"),
    ],
    "pump-energy": [
        passing(WEATHER),
        warning(("0.5 hp", "2 hp"), WEATHER),
        on_limit(WEATHER, pumps_at(0.03), value=0.03),
        missing(WEATHER, without("collector.slope"), says="collector.slope"),
    ],
}
