from tests.checker.cases import (
    failing,
    manual,
    missing,
    not_applicable,
    on_limit,
    passing,
    setting,
    warning,
    without,
)

BRIEF = (without("components"), without("runs"))
PAPER = "no-coordinates"
GROUND = "ground-mount"
UNPLACED = "  obstructions:\n    - {name: Mast}\n"
FAR_NORTH = ("latitude: 40", "latitude: 64.8")


def banks(*places, collectors=7):
    """Only these banks, with no piping. Each is 31 ft wide, 6.128 ft deep and 5.142 ft high."""

    def place(data):
        del data["runs"]
        data["components"] = {
            f"B-{number}": {"type": "bank", "collectors": collectors, "at": list(at)}
            for number, at in enumerate(places, 1)
        }

    return place


def box(corners, height, section="roof"):
    return setting(f"{section}.obstructions", [{"name": "Box", "corners": corners, "height": f"{height} ft"}])


ONE_BANK = banks((10, 30, 26))

# At latitude and tilt 40, facing south, a shadow reaches 2.3114 times its height up the sheet, and
# 8 ft collectors need 2.252 x 8 = 18.014 ft between rows.
CASES = {
    "array-tilt": [
        passing(value=0),
        passing(("latitude: 40", "latitude: -35"), value=5),
        passing(without("site.latitude"), setting("site.weather", "sample:greensboro"), value=3.9),
        failing(("latitude: 40", "latitude: 29.9"), says="between 19.9 deg and 39.9 deg"),
        failing(("latitude: 40", "latitude: -50.1")),
        on_limit(("latitude: 40", "latitude: 30")),
        on_limit(("latitude: 40", "latitude: 50")),
        missing(without("site.latitude")),
        missing(without("array.tilt")),
    ],
    "array-azimuth": [
        passing(),
        failing(("azimuth: 0", "azimuth: -20.5")),
        failing(("azimuth: 0", "azimuth: 150")),
        missing(("azimuth: 0", "azimuth: 180"), says="compass bearing"),
        on_limit(("azimuth: 0", "azimuth: 20")),
        missing(without("array.azimuth")),
    ],
    "bank-size": [
        passing(banks((0, 0, 0), collectors=5)),
        failing(banks((0, 0, 0), collectors=8)),
        failing(banks((0, 0, 0), collectors=3)),
        failing(setting("collector.max_per_bank", 6), says="maker allows 6"),
        failing(banks((0, 0, 0), collectors=8), setting("collector.max_per_bank", 10)),
        on_limit(setting("collector.max_per_bank", 7)),
        on_limit(banks((0, 0, 0), collectors=4)),
        missing(without("components.B-2.collectors")),
        missing(*BRIEF),
    ],
    "bank-equal": [
        passing(),
        failing(setting("components.B-2.collectors", 6), says=["6 and 7", "change B-2"]),
        failing(setting("components.B-2.collectors", 6), without("components.B-3.collectors")),
        warning(setting("components.B-E.collectors", 5), name="fort-huachuca"),
        on_limit(ONE_BANK),
        missing(without("components.B-2.collectors")),
        missing(*BRIEF),
    ],
    "row-spacing": [
        passing(value=20, min=18.014),
        passing(("azimuth: 0", "azimuth: -20"), min=2.448 * 8),
        passing(("latitude: 40", "latitude: -40"), min=18.014),
        passing(name=PAPER, value=20, min=18.014),
        passing(banks((10, 8, 26), (10, 20, 29)), min=18.014 - 3 * 2.3114),
        failing(banks((10, 8, 29), (10, 28, 26)), min=18.014 + 3 * 2.3114, says="3 ft lower"),
        failing(banks((10, 8, 26), (10, 26, 26)), value=18, says="18.1 ft apart"),
        failing(banks((10, 8, 26), (42, 20, 26))),  # beside, but within the afternoon shadow
        failing(
            banks((10, 8, 26), (90, 14, 26), (10, 24, 26)), says="The rows of B-1 and B-3 are 16 ft apart"
        ),
        failing(banks((10, 8, 26), (10, 26, 26)), setting("array.row_spacing", "20 ft")),
        failing(("row_spacing: 20 ft", "row_spacing: 17 ft"), name=PAPER),
        failing(setting("components.B-1.elevation", "27 ft"), without("runs"), name=PAPER),
        on_limit(banks((10, 8, 26), (10, 26.015, 26))),
        missing(without("array.row_spacing"), name=PAPER),
        missing(without("components.B-1.elevation"), name=PAPER),
        missing(("row: 1, elevation: 26", "row: north, elevation: 25"), name=PAPER, says="as a number"),
        missing(without("array.azimuth")),
        missing(without("components.B-1.at")),
        missing(*BRIEF),
        manual(FAR_NORTH, says="below the horizon"),
        not_applicable(ONE_BANK),
        not_applicable(banks((10, 8, 26), (44, 8.05, 26))),
        not_applicable(banks((10, 8, 26), (60, 20, 26)), says="to one side"),
    ],
    "array-shading": [
        passing(),
        passing(setting("roof.obstructions", "none")),
        missing(setting("site.buildings", "TBD"), says="site.buildings"),
        passing(setting("site.buildings", "n/a")),
        passing(ONE_BANK, box([[0, 37], [60, 40]], 30)),  # behind it
        passing(ONE_BANK, box([[0, 20], [60, 29]], 2)),  # no higher than its foot
        passing(ONE_BANK, box([[0, -10], [60, 0]], 35, "site")),  # measured from the ground
        passing(FAR_NORTH),
        passing(name=GROUND),
        failing(
            ONE_BANK, box([[0, 0], [60, 7]], 12), says=["Box from 10:00 to 14:00", "lower Box to 11.9 ft"]
        ),
        failing(ONE_BANK, box([[45, 20], [50, 25]], 12), says="Box from 10:00"),
        failing(("  obstructions:\n", UNPLACED + "    - {corners: [[20, 2], [22, 3]], height: 9 ft}\n")),
        missing(("  obstructions:\n", UNPLACED)),
        failing(ONE_BANK, box([[45, 20], [50, 25]], 12), ("latitude: 40", "latitude: -40"), says="to 14:00"),
        failing(ONE_BANK, box([[0, -10], [60, 0]], 40, "site"), without("roof.obstructions")),
        failing(banks((10, 30, 26), (42, 30, 30)), subject="B-1", says="B-2, which stands higher"),
        failing(box([[0, -9], [60, 0]], 20, "site"), name=GROUND),
        on_limit(ONE_BANK, box([[0, 0], [60, 30 - 23.115]], 12)),
        missing(without("roof.obstructions"), says="roof.obstructions"),
        missing(without("roof.elevation")),
        missing((", height: 3 ft}", "}"), says="height of Exhaust fan"),
        missing(name=PAPER),
        manual(ONE_BANK, box([[0, 0], [60, 2]], 3), FAR_NORTH),
    ],
    "array-fit": [
        passing(),
        passing(name=GROUND),
        passing(ONE_BANK, box([[0, 30], [20, 40]], 20, "site")),  # it ends below the roof
        failing(banks((30, 8, 26)), says="edge of the roof"),
        failing(
            ONE_BANK,
            setting("roof.outline", [[0, 0], [60, 0], [60, 90], [26, 90], [25, 20], [24, 90], [0, 90]]),
        ),
        failing(ONE_BANK, box([[20, 31], [21, 32]], 1), says="overlaps Box"),
        failing(ONE_BANK, box([[20, 0], [20, 90]], 1)),  # a wall with no thickness
        failing(banks((10, 8, 26), (20, 14, 36)), without("roof.obstructions"), says="overlaps B-1"),
        failing(box([[0, 0], [20, 20]], 1, "site"), name=GROUND),
        on_limit(banks((29, 0, 26)), box([[0, 0], [29, 9]], 1)),
        missing(without("roof.outline")),
        missing(without("roof.obstructions")),
        missing(without("roof")),
        missing(name=PAPER),
    ],
    "array-access": [
        passing(subject="B-1", value=8),
        passing(name=GROUND),
        warning(banks((3.9, 8, 26)), value=3.9),
        warning(banks((90, 8, 26)), value=0),
        warning(ONE_BANK, box([[44, 30], [46, 32]], 1), value=3, says="from Box"),
        warning(banks((10, 8, 26), (10, 17, 36)), value=9 - 6.128),
        on_limit(banks((4, 4, 26), (24.5, 4, 26), collectors=4), box([[46, 4], [50, 8]], 1)),
        missing(without("roof.obstructions")),
        missing(name=PAPER),
    ],
    "roof-access": [
        passing(),
        failing(setting("roof.access", "none")),
        failing(setting("roof.access", "no")),
        on_limit(setting("roof.access", "ladder")),
        missing(without("roof.access")),
        not_applicable(name=GROUND),
    ],
    "array-walkways": [
        passing(),
        warning(setting("roof.walkways", [])),
        on_limit(value=1),
        missing(without("roof.walkways")),
        not_applicable(name=GROUND),
    ],
    "stepped-row-access": [
        manual(banks((10, 8, 26), (10, 20, 29)), value=3, says="B-2"),
        missing(*BRIEF),
        not_applicable(),
    ],
}
