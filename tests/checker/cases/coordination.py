from tests.checker.cases import manual, missing, not_applicable, on_limit, passing, setting, warning, without

BRIEF = (without("components"), without("runs"))


def return_detour(feet):
    """Takes the return of the barracks so much farther, out and back."""
    return ("[R4, [44, 77, 26],", f"[R4, [44, {77 + feet / 2}, 26], [44, 77, 26],")


CASES = {
    "structural-review": [
        # 1,500 gal of water is 12,506 lb, and a 5 ft circle is 19.63 ft2.
        manual(value=28 * 125, says=["875 lb a bank", "adds 2,604 lb", "14,90", "759 lb/ft2"]),
        manual(without("components.T-1.empty_weight"), says=["3,500 lb", "components.T-1.empty_weight"]),
        missing(*BRIEF),
    ],
    "equipment-room": [
        manual(says=["In the room: T-1, HX-1, ET-1, P-1, P-2 and WH-1", "5 ft from T-1", "(41 ft, 89 ft)"]),
        manual(setting("components.WH-1.at", [10, 80, 2]), says="Outside the room: WH-1"),
        manual(setting("equipment_room", {"floor_drain": "none"}), says="Floor drain: none"),
        missing(without("equipment_room"), status="manual", says="Floor drain: not stated"),
    ],
    "roof-penetrations": [
        manual(says=["P-1 to S1 at (48 ft, 77 ft)", "R4 to HX-1 at (46 ft, 77 ft)"]),
        missing(without("roof.elevation")),
        missing(name="no-coordinates"),
        not_applicable(name="ground-mount"),
    ],
    "fall-protection": [
        manual(value=8, says="B-1"),
        missing(without("roof.outline")),
        not_applicable(name="ground-mount"),
    ],
    "lockout": [manual(says=["P-1 and P-2", "WH-1"]), missing(*BRIEF)],
    # By hand, the mean bank has 198 ft of supply and 70 ft of return.
    "return-corner": [
        passing(),
        passing(name="centre-return"),
        passing(name="direct-si"),
        warning(return_detour(200), status="manual"),
        on_limit(return_detour(127.9), value=1),
        missing(without("runs")),
        not_applicable(name="single-bank"),
    ],
    "positive-drainage": [
        passing(),
        warning(setting("pipe.pitch", "none")),
        warning(
            ("{size: 2 in, path: [S1, S2]}", "{size: 2 in, pitch: 0 %, path: [S1, S2]}"), says="S1 to S2"
        ),
        on_limit(setting("pipe.pitch", "0.01 %")),
        missing(without("pipe.pitch")),
    ],
    "outdoor-tank": [
        manual(("location: indoor", "location: outdoor")),
        missing(without("components.T-1.location")),
        not_applicable(),
    ],
    "exchanger-service": [manual(subject="HX-1"), missing(*BRIEF), not_applicable(name="direct-si")],
    "fill-port-seals": [manual(says="DV-"), missing(without("runs")), not_applicable(name="direct-si")],
    "control-wiring": [manual(), missing(without("controls"), status="manual")],
    "instrument-details": [manual(says="Pressure gauges: 9"), missing(without("runs"))],
}
