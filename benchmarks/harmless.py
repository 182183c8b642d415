"""The kinds of single change that rightly draw no finding, each with its reason.

Each is told from the file alone, without the checker, so that a rule which goes blind shows in the sweep.
"""

from fnmatch import fnmatch

from benchmarks.mutants import Keys, Mutant, at, type_of
from preheat.schema.part_types import PART_TYPES
from preheat.schema.tags import split_reference

_ISOLATING = {"ball-valve", "gate-valve", "butterfly-valve", "triple-duty-valve"}
# What can stand in for each type.
_EQUALS = {
    **dict.fromkeys(_ISOLATING - {"triple-duty-valve"}, _ISOLATING),
    "check-valve": {"triple-duty-valve"},
    "balancing-valve": {"triple-duty-valve"},
    "relief-valve": {"tp-relief-valve"},
}
_ASKED_FOR = _ISOLATING | {
    *("balancing-valve", "check-valve", "relief-valve", "tp-relief-valve", "air-vent", "drain", "strainer"),
    *("pressure-gauge", "thermometer", "temperature-sensor", "flow-indicator"),
    *("pump", "expansion-tank", "backup-heater"),
}
_NEVER_IN_A_LOOP = {"backflow-preventer", "pressure-reducing-valve", "backup-heater", "damper"}
_SOLAR = ("bank", "heat-exchanger", "three-way-valve")
# Values on which no criterion rests at any size: they describe the site, the study or a part's bulk.
_INPUTS = """
    site.latitude collector.incidence_modifier_b0 components.*.walls
    site.longitude site.heating_degree_days site.design_low site.water.* load.* feasibility.lcc_savings
    collector.thickness collector.filled_weight array.collector_gap *.empty_weight *.diameter
    components.*.height *.power components.HWR.* components.[RE][PT]-[12].flow components.ET-2.*
    components.GF-1.* components.HD-1.* components.WH-1.*
"""
# Values that a rule holds on one side, or within a range, and that are still inside it.
_BOUNDED = """
    collector.pressure_drop collector.volume collector.slope collector.max_* collector.flow pipe.pitch
    pipe.fitting_factor *insulation* array.support.weight array.azimuth array.tilt array.row_spacing
    defaults.*.rating defaults.*.set_* components.*.pressure_drop.* components.*.curve.* components.*.head
    components.*.flow components.*.capacity components.*.effectiveness components.ET-1.*volume
    components.ET-1.precharge components.*.disinfection_temperature controls.*_differential runs.*length
    controls.sensor_rating collector.stagnation_temperature collector.m??_tilt components.*.fill_level
    components.DBT-1.volume components.CW.pressure components.*.high_limit components.*.*r_temperature
    components.RB-1.* components.PL-1.* runs.*.set_temperature
"""
_PLACES = "roof.* equipment_room.* components.*.at.? *.elevation runs.*.path.*.?"


def why_harmless(mutant: Mutant) -> str | None:
    if reason := _why_outside_ufc(mutant):
        return reason
    if mutant.kind == "scale":
        return _why_value(mutant)
    if mutant.kind == "pipe":
        return _why_pipe(mutant)
    if mutant.kind == "reverse":
        return _why_reversal(mutant)
    if mutant.part is None:
        return _why_run(mutant, (*mutant.place, "path"))
    return None if _does_harm_there(mutant) else _why_not_missed(mutant)


_NOT_ASKED_FOR = "changes a part that no criterion asks for"
_OWN_PLANT = "changes the building's own piping, where the UFC asks for nothing"


_FOR_SERVICE = _ASKED_FOR - {"relief-valve", "tp-relief-valve", "pump", "expansion-tank", "backup-heater"}
_LOADS = {"space-heating-load", "absorption-chiller"}
_LOAD_SIDE = {"HX-2", "SH-1", "CH-1", "J1", "TV-1"}
_FLAT_PLATE_BUILD = ("glazing", "intercept", "slope")


def _why_outside_ufc(mutant: Mutant) -> str | None:
    """Account for what the UFC asks of its own two systems, and no source asks of the others."""
    data, kind = mutant.original, mutant.kind
    types = {each["type"] for each in data["components"].values()}
    unlooped = data.get("system") in ("integral-storage", "air")
    no_ufc_loop = data.get("system") == "integral-storage" or "pool" in types or "bank" not in types
    other_collector = unlooped or "pool" in types or data.get("collector", {}).get("type") == "evacuated-tube"
    if kind == "scale":
        is_build = mutant.place[0] == "collector" and mutant.place[1] in _FLAT_PLATE_BUILD
        return "changes what the UFC asks only of a flat plate" if other_collector and is_build else None
    if kind == "reverse":
        if mutant.part == "three-way-valve" and set(mutant.to) == {"a", "b"} and "backup-heater" in types:
            return "changes where a switched valve rests" if types & _LOADS else None
        named = [each for run in data["runs"] for each in run["path"]]
        if mutant.part and not any(f"{mutant.place[1]}.{port}" in named for port in mutant.to):
            return "swaps two ports that no pipe joins"
        return (
            "pipes other corners of a bank that is no flat plate"
            if mutant.part == "bank" and other_collector
            else None
        )
    if (
        mutant.part == "drain"
        and type_of(data, at(data, mutant.place[:-1])[int(mutant.place[-1]) - 1]) == "solenoid-valve"
    ):
        return "leaves a dump valve to discharge by itself"
    if kind == "pipe" or mutant.part not in _FOR_SERVICE:
        return None
    path = at(data, mutant.place[:-1])
    on_load_side = types & _LOADS and _LOAD_SIDE & {
        split_reference(each)[0] for each in path if isinstance(each, str)
    }
    if no_ufc_loop or on_load_side or "DBT-1.bottom" in path:
        return "changes a fitting for service that only the UFC's own loops must have"
    return None


def _why_value(mutant: Mutant) -> str | None:
    key = ".".join(map(str, mutant.place))
    for patterns, reason in (
        (_INPUTS, "changes a fact of the site, the study or a part's bulk to another that could be true"),
        (_BOUNDED, "leaves a value within its limits"),
        (_PLACES, "moves a point to where there is room for it"),
    ):
        if any(fnmatch(key, pattern) for pattern in patterns.split()):
            return reason
    return None


def _why_reversal(mutant: Mutant) -> str | None:
    return _why_run(mutant, mutant.place) if mutant.part is None else None


def _why_run(mutant: Mutant, path: Keys) -> str | None:
    if mutant.kind == "reverse" and at(mutant.original, path)[-1] == "drain":
        return "writes a branch from its other end"
    if any(type_of(mutant.original, item) == "glycol-feeder" for item in at(mutant.original, path)):
        return _NOT_ASKED_FOR
    return _OWN_PLANT if _is_domestic(mutant, (*path, 0)) else None


def _why_pipe(mutant: Mutant) -> str | None:
    first, second = (_stretch(mutant, gap) for gap in (mutant.place, mutant.to))
    if first & second:
        return "adds a pipe beside open piping, between points that no equipment parts"
    return _OWN_PLANT if _is_domestic(mutant, mutant.place) and _is_domestic(mutant, mutant.to) else None


def _does_harm_there(mutant: Mutant) -> bool:
    kind, place = (mutant.to, mutant.place) if mutant.kind == "retype" else (mutant.part, mutant.to)
    if place is None or kind not in _NEVER_IN_A_LOOP or _is_domestic(mutant, place):
        return False
    beside = [type_of(mutant.original, item) for item in at(mutant.original, place[:-1])]
    on_a_branch = place[0] == "components" or "glycol-feeder" in beside
    return not (on_a_branch and PART_TYPES[str(kind)].one_way)


def _why_not_missed(mutant: Mutant) -> str | None:
    kind, near = str(mutant.part), _stretch(mutant, mutant.place)
    if kind not in _ASKED_FOR:
        return _NOT_ASKED_FOR
    if mutant.kind == "retype" and mutant.to in _EQUALS.get(kind, ()):
        return "puts in a part that does the same job"
    if mutant.kind == "move" and _ends(mutant, near) & _ends(mutant, _stretch(mutant, mutant.to)):
        return "moves a part to another place that serves the same equipment"
    twins = {kind, *_EQUALS.get(kind, ()), *(["balancing-valve"] if kind in _ISOLATING else [])}
    others = [place for place in near if place != mutant.place]
    if any(type_of(mutant.original, at(mutant.original, place)) in twins for place in others):
        return "takes away a part that has a twin in the same piping"
    return _OWN_PLANT if _is_domestic(mutant, mutant.place) else None


def _stretch(mutant: Mutant, start: Keys) -> set[Keys]:
    """Find the items that pipe joins to a place, as far as the nearest major components and mixing valves."""
    data = mutant.original
    places: list[Keys] = [
        ("runs", run, "path", index)
        for run, each in enumerate(data["runs"])
        for index in range(len(each["path"]))
    ]
    if start[0] == "components":
        mounted = {(*start[:-1], index) for index in range(len(at(data, start[:-1])))}
        ports = [place for place in places if at(data, place) == f"{start[1]}.{start[2]}"]
        return mounted.union(*(_stretch(mutant, (*port[:-1], int(port[-1]) or 1)) for port in ports))
    found: set[Keys] = set()
    waiting = [start, (*start[:-1], max(0, int(start[-1]) - 1))]
    while waiting:
        place = waiting.pop()
        if place in found or place not in places:
            continue
        found.add(place)
        item = at(data, place)
        kind = type_of(data, item)
        if kind == "tee" or (isinstance(item, str) and kind == "storage-tank"):
            same = [each for each in places if at(data, each) == item]
            waiting += same + [(*each[:-1], int(each[-1]) + step) for each in same for step in (-1, 1)]
        elif kind is None or not (PART_TYPES[kind].major or kind == "mixing-valve"):
            waiting += [(*place[:-1], int(place[-1]) + step) for step in (-1, 1)]
            waiting += [
                each for each in places if kind == "three-way-valve" and type_of(data, at(data, each)) == kind
            ]
    return found


def _ends(mutant: Mutant, stretch: set[Keys]) -> set[str]:
    items = (at(mutant.original, place) for place in stretch)
    tags = {split_reference(item)[0] for item in items if isinstance(item, str)}
    return tags & mutant.original["components"].keys()


def _is_domestic(mutant: Mutant, place: Keys) -> bool:
    """Tell whether a place is in a run that leads to no bank, exchanger or solar pump."""
    if place[0] == "components":
        return False
    data = mutant.original
    tees = {item for item in at(data, place[:-1]) if isinstance(item, str) and type_of(data, item) == "tee"}
    runs = [at(data, place[:-1])] + [
        run["path"] for run in data["runs"] if any(tee in run["path"] for tee in tees)
    ]
    is_feed = "P-1" in at(data, place[:-1])
    return not is_feed and not any(type_of(data, item) in _SOLAR for path in runs for item in path)
