from functools import partial

from tests.checker import cases
from tests.checker.cases import failing, missing, not_applicable, on_limit, passing, setting, warning, without

direct_passing = partial(cases.passing, name="direct-si")
direct_failing = partial(cases.failing, name="direct-si")
direct_on_limit = partial(cases.on_limit, name="direct-si")
direct_missing = partial(cases.missing, name="direct-si")
BRIEF = (without("components"), without("runs"))
WATER = {"total_dissolved_solids": "200 mg/L", "calcium_hardness": "120 mg/L", "alkalinity": "100 mg/L"}


def tap_before_the_mixing_valve(data):
    data["components"] |= {
        "H1": {"type": "tee", "at": [5, 17, 2]},
        "TAP": {"type": "fixture", "at": [5, 16, 2]},
    }
    path = next(run["path"] for run in data["runs"] if run["path"][-1] == "MV-1.hot")
    path[-1] = "H1"
    data["runs"] += [{"size": "25 mm", "path": ["H1", end]} for end in ("MV-1.hot", "TAP")]


def no_mixing_valve(data):
    del data["components"]["MV-1"]
    data["runs"] = [run for run in data["runs"] if not {"MV-1.cold", "MV-1.out"} & set(map(str, run["path"]))]
    next(run["path"] for run in data["runs"] if run["path"][-1] == "MV-1.hot")[-1] = "HW"


# The barracks has 868 ft2 of collector. The direct system's water has pHs 7.205 at 140 F.
CASES = {
    "load-size": [
        passing(value=60 * 20.3),
        warning(("count: 60", "count: 5"), value=101.5, says="packaged"),
        on_limit(setting("load", {"daily_volume": "120 gal/day"})),
        on_limit(setting("load", {"daily_volume": "454 L/day"})),
        missing(without("load.count")),
    ],
    "array-size-limit": [
        passing(value=868),
        warning(("31 ft2", "108 ft2"), value=3024),
        on_limit(("31 ft2", f"{279 / 28} m2")),
        missing(without("collector.aperture_area")),
        missing(*BRIEF),
    ],
    "array-area-match": [
        passing(value=868 / 818 - 1),
        failing(("818 ft2", "780 ft2"), says=["702 ft2 to 858 ft2", "23 to 27"]),
        failing(("818 ft2", "965 ft2")),
        on_limit(("818 ft2", f"{868 / 1.1} ft2"), value=0.1),
        on_limit(("818 ft2", f"{868 / 0.9} ft2"), value=-0.1),
        missing(without("feasibility.calculated_area")),
    ],
    "direct-freezing": [
        direct_passing(),
        direct_failing(("freezes: false", "freezes: true")),
        direct_failing(("design_low: 22 C", "design_low: 32 F"), says="design low is 32 F"),
        direct_failing(setting("site.weather", "sample:greensboro"), says="weather falls to"),
        direct_failing(
            setting("site.climate", {"air_temperature": ["-3 C", *["15 C"] * 11]}), says="coldest month"
        ),
        direct_on_limit(("design_low: 22 C", "design_low: 33 F")),
        direct_missing(without("site.freezes")),
        direct_missing(without("site.freezes"), setting("site.weather", "sample:miami")),
        not_applicable(),
    ],
    "direct-water-quality": [
        direct_passing(value=6.61),
        direct_passing(("delivery_temperature: 60 C", "delivery_temperature: 45 C"), value=6.61),
        direct_passing(("delivery_temperature: 60 C", "delivery_temperature: 70 C"), value=6.273),
        direct_passing(
            ("ph: 7.8", "ph: 6"), setting("site.treated_water", WATER | {"ph": 7.8}), says="treated"
        ),
        direct_passing(setting("components.T-1.disinfection_temperature", "none"), value=6.61),
        direct_failing(("ph: 7.8", "ph: 7.3"), value=7.11, says="corrosion"),
        direct_failing(("ph: 7.8", "ph: 9.5"), value=4.91, says="scale"),
        direct_on_limit(("ph: 7.8", "ph: 7.412"), value=7),
        direct_missing(without("site.water.alkalinity")),
        direct_missing(setting("site.treated_water", WATER), says="site.treated_water.ph"),
        direct_missing(without("components.T-1.disinfection_temperature")),
        not_applicable(),
    ],
    "direct-disinfection": [
        direct_passing(setting("components.T-1.disinfection_temperature", "150 F")),
        direct_failing(setting("components.T-1.disinfection_temperature", "139 F")),
        direct_failing(setting("components.T-1.disinfection_temperature", "none")),
        direct_on_limit(setting("components.T-1.disinfection_temperature", "60 C"), value=140),
        direct_missing(without("components.T-1.disinfection_temperature")),
        not_applicable(),
    ],
    "direct-scald-protection": [
        direct_passing(says="MV-1"),
        direct_failing(no_mixing_valve, says="HW"),
        direct_failing(tap_before_the_mixing_valve, says="TAP"),
        direct_failing(("MV-1.hot", "MV-1.x"), ("MV-1.cold", "MV-1.hot"), ("MV-1.x", "MV-1.cold")),
        direct_on_limit(without("components.MV-1.set_temperature")),
        direct_missing(without("runs")),
        direct_missing(("path: [T-1.top", "assumed: true, path: [T-1.top")),
        not_applicable(),
    ],
    "system-choice": [cases.manual(), missing(*BRIEF, status="manual")],
}
