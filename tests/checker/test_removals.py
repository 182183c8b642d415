"""Take each field and each fitting out of the reference design in turn.

Nothing may crash, and whatever a rule rested on must take that rule's pass with it. What each rule rests on
is written out here from the criteria, apart from the code.
"""

import copy
from fnmatch import fnmatch

import pytest

from preheat import InputError, check
from preheat.schema.part_types import FITTING_TYPES
from tests.support import design_from, fixture_data

DATA = fixture_data()
FLOWS = "manifold-ratio pipe-velocity bank-flow-balance storage-flow pump-capacity"
BOIL_OUT = "expansion-tank-acceptance expansion-tank-volume expansion-tank-overfill"
LEVELS = "air-vent-high-points drain-low-points fill-pressure"
SHADE = "row-spacing array-shading"
# The first pattern that fits decides. An empty entry means that no verdict rests on the field.
RESTS_ON = {
    "site.latitude": f"array-tilt {SHADE}",
    "site.heating_degree_days": "glycol-climate",
    "load.building": "load-size",
    "load.count": "load-size",
    "feasibility.calculated_area": "array-area-match",
    "feasibility.lcc_savings": "feasibility-savings",
    "fluid.type": "fluid-type bank-flow-balance fill-pressure",
    "fluid.concentration": "glycol-concentration glycol-climate manifold-ratio pump-capacity fill-pressure",
    "fluid.*": "fluid-type",
    "collector.type": "collector-type",
    "collector.manifold": "collector-manifold",
    "collector.manifold_size": "manifold-size pipe-velocity",
    "collector.width": f"reverse-return array-fit {BOIL_OUT}",
    "collector.length": f"array-fit {SHADE} {LEVELS}",
    "collector.aperture_area": "storage-ratio collector-area array-area-match array-size-limit",
    "collector.volume": BOIL_OUT,
    "collector.flow": FLOWS,
    "collector.pressure_drop": "manifold-ratio bank-flow-balance pump-capacity",
    "collector.intercept": "collector-performance",
    "collector.slope": "collector-performance",
    "collector.max_temperature": "collector-ratings",
    "collector.max_pressure": "collector-ratings relief-setting",
    "collector.absorber": "collector-construction",
    "collector.coating": "collector-construction",
    "collector.glazing.*": "collector-construction",
    "collector.insulation": "collector-construction",
    "array.tilt": f"array-tilt {SHADE} {LEVELS}",
    "array.azimuth": f"array-azimuth {SHADE}",
    "array.support.weight": "support-weight",
    "array.support.*": "support-material",
    "roof.outline": "array-fit array-access",
    "roof.obstructions": "array-shading array-fit array-access",
    "roof.access": "roof-access",
    "pipe.material": "pipe-material",
    "pipe.solder": "pipe-material",
    "pipe.insulation.*": "pipe-insulation",
    "defaults.air-vent.*": "air-vent-manual",
    "defaults.balancing-valve.*": "bank-balancing-valve",
    "defaults.check-valve.*": "check-valve",
    "defaults.pressure-gauge.*": "pressure-gauges",
    "defaults.relief-valve.set_pressure": "relief-setting expansion-tank-volume",
    "defaults.*.discharge": "relief-discharge",
    "defaults.tp-relief-valve.*": "storage-relief",
    "components.B-?.collectors": f"bank-size bank-equal storage-ratio {FLOWS} {BOIL_OUT}",
    "components.B-?.at": f"reverse-return manifold-ratio bank-drain array-fit {SHADE} {LEVELS} {BOIL_OUT}",
    "components.B-4.sensor": "collector-sensor",
    "components.[SR]?.at": f"reverse-return pump-capacity {LEVELS} {BOIL_OUT}",
    "components.HX-1.style": "exchanger-arrangement",
    "components.HX-1.effectiveness": "exchanger-effectiveness",
    "components.HX-1.pressure_drop.*": "pump-capacity",
    "components.ET-1.style": "expansion-tank-type",
    "components.ET-1.bladder": "expansion-tank-type",
    "components.ET-1.acceptance_volume": "expansion-tank-acceptance expansion-tank-overfill",
    "components.ET-1.volume": "expansion-tank-volume expansion-tank-overfill",
    "components.ET-1.fill_pressure": "fill-pressure precharge-pressure expansion-tank-volume",
    "components.ET-1.precharge": "precharge-pressure expansion-tank-volume",
    "components.[HE][XT]-1.at": f"pump-capacity {LEVELS}",
    "components.[PT]-?.at": "pump-capacity",
    "components.P-2.flow": "storage-flow pipe-velocity pump-capacity",
    "components.P-?.curve": "pump-capacity",
    "components.P-?.elapsed_time_meter": "elapsed-time-meters",
    "components.T-1.volume": "storage-ratio",
    "components.T-1.height": "pump-capacity",
    "components.T-1.insulation": "storage-insulation",
    "components.T-1.lining": "storage-construction",
    "components.T-1.dielectric_couplings": "storage-construction",
    "components.T-1.location": "storage-location",
    "components.T-1.top": "storage-relief pressure-gauges thermometers",
    "components.T-1.bottom": "storage-drain storage-sensor thermometers",
    "controls.*_differential": "control-differentials",
    "controls.sensor_conduit": "sensor-conduit",
    "controls.sensor_type": "sensor-type",
    "controls.*": "controller-features",
    "runs.?.size": "pipe-velocity pump-capacity",
    "runs.1[0-6].size": "pipe-velocity pump-capacity",
    "*": "",
}
FITTING_RESTS_ON = {
    "air-vent": {"air-vent-high-points"},
    "balancing-valve": {"bank-balancing-valve"},
    "ball-valve": {"bank-isolation", "component-isolation"},
    "check-valve": {"check-valve"},
    "drain": {"bank-drain", "fill-drains", "loop-drainable", "storage-drain"},
    "flow-indicator": {"flow-indicators"},
    "gate-valve": {"component-isolation", "fill-drains"},
    "pressure-gauge": {"pressure-gauges"},
    "relief-valve": {"bank-relief", "loop-relief", "exchanger-relief"},
    "strainer": {"strainer"},
    "temperature-sensor": {"storage-sensor"},
    "thermometer": {"thermometers"},
    "tp-relief-valve": {"storage-relief"},
}
# No verdict needs these: each valve has a twin beside it, and a person judges expansion loops.
SPARE = {"expansion-loop", "runs.14.path.3", "runs.16.path.4", "runs.16.path.6"}


def places(value, path=()):
    """The path of every key, and of every fitting."""
    children = (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    )
    for key, child in children:
        if isinstance(key, str) or child in FITTING_TYPES:
            yield (*path, key)
        yield from places(child, (*path, key))


def removed(path):
    data = parent = copy.deepcopy(DATA)
    for key in path[:-1]:
        parent = parent[key]
    return data, parent.pop(path[-1])


def not_passing(data):
    results = check(design_from(data)).results
    return {each.rule for each in results if each.status in ("fail", "warn", "needs-info")}


def dotted(path):
    return ".".join(map(str, path))


def rests_on(path):
    return set(next(rules for pattern, rules in RESTS_ON.items() if fnmatch(dotted(path), pattern)).split())


PLACES = list(places(DATA))


@pytest.mark.parametrize("path", [path for path in PLACES if isinstance(path[-1], str)], ids=dotted)
def test_without_a_field(path):
    data, _ = removed(path)
    is_component = path[0] == "components" and (len(path) <= 2 or path[2:] == ("type",))
    if is_component or path == ("coordinates",) or (path[0] == "runs" and "path" in path):
        with pytest.raises(InputError):
            not_passing(data)
    else:
        inside = [each for each in PLACES if each[: len(path)] == path and isinstance(each[-1], str)]
        assert set().union(*map(rests_on, inside)) <= not_passing(data)


@pytest.mark.parametrize("path", [path for path in PLACES if isinstance(path[-1], int)], ids=dotted)
def test_without_a_fitting(path):
    data, kind = removed(path)
    if SPARE & {kind, dotted(path)}:
        assert not not_passing(data)
    else:
        assert FITTING_RESTS_ON[kind] & not_passing(data)
