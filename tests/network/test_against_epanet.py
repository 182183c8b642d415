"""Bank flows against EPANET 2.2, through wntr."""

import math
import warnings

import pytest
import wntr

from preheat.network.fluid import loop_liquid
from preheat.network.hydraulics import balancing_drops, solved_bank_flows
from preheat.network.piping import build_network
from preheat.schema.units import GRAVITY
from tests.checker.cases.array_piping import RING
from tests.checker.cases.edits import supply_manifold
from tests.support import edited

EPANET_WATER_VISCOSITY = 1.1e-5 * 0.3048**2  # m2/s
THIN = ("concentration: 50 %", "concentration: 30 %")
SMALL_DROP = ("0.7 psi", "0.2 psi")
ARRAYS = {
    "reverse return": ("barracks", []),
    "reverse return, small manifold": ("barracks", [*supply_manifold("1 in"), SMALL_DROP]),
    "direct return": ("failing/direct-return", []),
    "direct return, 30 % glycol": ("failing/direct-return", [THIN, SMALL_DROP]),
    "multi-column": ("multi-column", []),
    "multi-column, easy collectors": ("multi-column", [SMALL_DROP]),
    "centre return": ("centre-return", []),
    "ring main": ("barracks", [*RING, SMALL_DROP]),
    "direct system": ("direct-si", []),
}


def epanet_flows(design, loop, folder, extra_drops=None):
    """The loop is cut at its pump: the design flow enters at the discharge and leaves at the suction."""
    liquid, (pump,) = loop_liquid(design.fluid, loop.separate_fluid), loop.pumps
    model = wntr.network.WaterNetworkModel()
    with warnings.catch_warnings(action="ignore"):
        model.options.hydraulic.headloss = "D-W"
    model.options.hydraulic.viscosity = liquid.viscosity / liquid.density / EPANET_WATER_VISCOSITY
    model.options.hydraulic.accuracy = 1e-6
    names = {
        node: node.tag if node.kind == "storage-tank" else f"n{index}"
        for index, node in enumerate(loop.nodes)
    }
    for name in set(names.values()) - {names[pump]}:
        model.add_junction(name)
    model.add_reservoir(names[pump], base_head=0)
    model.add_junction("discharge", base_demand=-loop.flow)
    for index, link in enumerate(loop.links):
        ends = "discharge" if link.start is pump else names[link.start], names[link.end]
        if link in loop.banks:
            bore, drop = 0.025, design.collector.pressure_drop + (extra_drops or {}).get(link.start.tag, 0)
            speed = link.flow / (math.pi / 4 * bore**2)
            losses = drop / (liquid.density * GRAVITY) / (speed**2 / (2 * GRAVITY))
            model.add_pipe(link.start.tag, *ends, 1e-4, bore, 1.5e-6, minor_loss=losses)
        else:
            model.add_pipe(f"p{index}", *ends, link.length or 1e-4, link.bore() if link.leg else 0.05, 1.5e-6)
    flows = wntr.sim.EpanetSimulator(model).run_sim(str(folder / "array")).link["flowrate"].iloc[0]
    return {bank.start.tag: float(flows[bank.start.tag]) for bank in loop.banks}


@pytest.fixture(params=ARRAYS)
def array(request):
    name, changes = ARRAYS[request.param]
    design = edited(*changes, name=name)
    return design, build_network(design).collector_loops[0]


def test_bank_flows_agree_within_one_percent(array, tmp_path):
    solved = {bank.tag: bank.flow for bank in solved_bank_flows(*array)}
    assert solved == pytest.approx(epanet_flows(*array, tmp_path), rel=0.01)


def test_the_balancing_settings_give_each_bank_its_design_flow(array, tmp_path):
    design_flows = {bank.start.tag: bank.flow for bank in array[1].banks}
    drops = balancing_drops(*array)
    assert min(drops.values()) == 0
    assert epanet_flows(*array, tmp_path, drops) == pytest.approx(design_flows, rel=0.01)
