from tests.checker.cases import manual, missing, not_applicable, on_limit, passing, setting, warning, without
from tests.checker.cases.selection import no_mixing_valve

DIRECT = "direct-si"

CASES = {
    # ASHRAE's tables have 30 % propylene glycol by volume freezing at about 8 F, and 50 % at -29 F.
    "glycol-freezing-point": [
        passing(value=-28.6, within=0.05),
        warning(("concentration: 50 %", "concentration: 30 %"), value=8, within=0.1, says="Use 42 %"),
        warning(("-10 F", "-70 F"), says="more than 60 %"),
        warning(setting("fluid", {"type": "water"}), value=32),
        on_limit(("-10 F", "-27 F")),
        missing(without("site.design_low")),
        not_applicable(name=DIRECT),
    ],
    "night-sky-freezing": [
        passing(name=DIRECT),
        warning(("design_low: 22 C", "design_low: 6 C"), name=DIRECT),
        on_limit(("design_low: 22 C", "design_low: 6.1 C"), name=DIRECT),
        missing(without("site.design_low"), name=DIRECT),
    ],
    "antiscald-valve": [
        passing(),
        warning(no_mixing_valve, says="HW"),
        on_limit(without("components.MV-1.set_temperature")),
        missing(without("runs")),
    ],
    "scaling-temperature": [
        passing(name=DIRECT),
        warning(setting("components.T-1.disinfection_temperature", "70 C"), name=DIRECT),
        on_limit(setting("components.T-1.disinfection_temperature", "149 F"), name=DIRECT),
        missing(without("components.T-1.disinfection_temperature"), name=DIRECT),
    ],
    "pipe-pitch": [
        passing(setting("pipe.pitch", "0.125 in/ft")),
        warning(setting("pipe.pitch", "0.4 %")),
        on_limit(setting("pipe.pitch", "5 mm/m"), value=0.005),
        missing(without("pipe.pitch")),
    ],
    "collector-flow-range": [
        passing(value=0.714 / 31),
        warning(("0.714 gpm", "0.4 gpm")),
        warning(("0.714 gpm", "0.05 gpm/ft2")),
        on_limit(("0.714 gpm", "0.027 L/s/m2")),
        missing(without("collector.flow")),
    ],
    # By hand: 4,565 W/K of glycol against 6,595 W/K of water takes 1.233 transfer units for 0.6.
    "exchanger-conductance": [
        passing(value=12.3, within=0.02),
        passing(("effectiveness: 0.6", "effectiveness: 1")),
        warning(("effectiveness: 0.6", "effectiveness: 0.5")),
        on_limit(("effectiveness: 0.6", "effectiveness: 0.54"), value=10, within=0.02),
        missing(without("components.HX-1.effectiveness")),
    ],
    # By hand: 60.0 m at 0.235 W/m-K, 36.6 m at 0.280 and 13.6 m at 0.190 lose 26.9 W/K.
    "pipe-heat-loss": [
        passing(value=0.0588, within=0.01),
        warning(("value: R-5", "value: none")),
        on_limit(("31 ft2", "9.15 ft2"), value=0.2, within=0.01),
        missing(without("pipe.insulation.value")),
    ],
    "double-wall-exchanger": [manual(), missing(without("components"), without("runs"))],
}
