import random
from itertools import pairwise

import pytest
from fluids.friction import Colebrook, one_phase_dP

from preheat.network.fluid import freezing_point, glycol_correction, loop_liquid, water
from preheat.network.friction import ROUGHER, chart_pressure_drop, colebrook, friction_factor, pressure_drop
from preheat.network.solver import solve_flows
from preheat.schema.collector import Fluid
from preheat.schema.units import FOOT, GPM, INCH, PSI


def glycol(share):
    return Fluid(type="propylene-glycol", concentration=str(share))


@pytest.mark.parametrize("reynolds", [1000, 4000, 2e4, 1e5, 1e7])
@pytest.mark.parametrize("roughness", [0, 3e-5, 1e-3])
def test_colebrook_agrees_with_the_fluids_library(reynolds, roughness):
    assert colebrook(reynolds, roughness) == pytest.approx(Colebrook(reynolds, roughness), rel=1e-9)


def test_friction_is_laminar_then_has_no_jump():
    assert friction_factor(1500, 1e-4) == 64 / 1500
    factors = [friction_factor(reynolds, 1e-4) for reynolds in range(1900, 4100)]
    assert max(abs(after / before - 1) for before, after in pairwise(factors)) < 1e-3


def test_pressure_drop_always_rises_with_flow():
    liquid = loop_liquid(glycol(0.5), separate_fluid=True)
    drops = [pressure_drop(tenths / 10 * GPM, 1.025 * INCH, 10, liquid) for tenths in range(-150, 150)]
    assert all(after > before for before, after in pairwise(drops))


@pytest.mark.parametrize(("bore", "ratio"), [(1.265, 1.41), (1.505, 0.62), (1.985, 0.165)])
def test_figure_4_6(bore, ratio):
    drop = sum(chart_pressure_drop(gpm * GPM, bore * INCH, 20 * FOOT) for gpm in (15, 10, 5))
    assert drop * 1.4 / (0.7 * PSI) == pytest.approx(ratio, rel=0.01)


@pytest.mark.parametrize(("share", "correction"), [(0, 1), (0.3, 1.2), (0.4, 1.3), (0.5, 1.4)])
def test_table_4_1(share, correction):
    assert glycol_correction(glycol(share), separate_fluid=True) == pytest.approx(correction)
    assert glycol_correction(glycol(share), separate_fluid=False) == 1


def test_liquids_have_their_handbook_properties():
    assert water().density == pytest.approx(999.0, rel=1e-3)
    assert water().viscosity == pytest.approx(1.12e-3, rel=0.01)
    # ASHRAE Fundamentals, 50 % propylene glycol by volume at 60 F.
    assert loop_liquid(glycol(0.5), separate_fluid=True).density == pytest.approx(1044, rel=0.005)
    assert loop_liquid(glycol(0.5), separate_fluid=True).viscosity == pytest.approx(7.8e-3, rel=0.1)
    assert freezing_point(glycol(0.5)) == pytest.approx(-33.5, abs=1.5)


def test_parallel_square_law_branches_share_as_the_root_of_their_resistance():
    edges = {"pump": ("b", "a"), "easy": ("a", "b"), "hard": ("b", "a")}
    resistance = {"easy": 1, "hard": 4}
    flows = solve_flows(edges, {"pump": 3.0}, lambda edge, flow: resistance[edge] * flow * abs(flow))
    assert flows == pytest.approx({"pump": 3, "easy": 2, "hard": -1})


@pytest.mark.parametrize("seed", range(10))
def test_random_grids_of_cold_glycol_settle_and_balance(seed):
    chance, liquid = random.Random(seed), loop_liquid(glycol(0.5), separate_fluid=True)
    across = [((x, y), (x + 1, y)) for x in range(3) for y in range(4)]
    up = [((x, y), (x, y + 1)) for x in range(4) for y in range(3)]
    pipes = {ends: (chance.uniform(0.5, 2) * INCH, chance.uniform(1, 30)) for ends in across + up}

    def loss(ends, flow):
        return pressure_drop(flow, *pipes[ends], liquid)

    edges = {ends: ends for ends in pipes} | {"pump": ((3, 3), (0, 0))}
    flows = solve_flows(edges, {"pump": chance.uniform(5, 40) * GPM}, loss)

    def drop(*corners):
        return sum(loss(ends, flows[ends]) for ends in pairwise(corners))

    for x, y in ((x, y) for x in range(3) for y in range(3)):
        assert drop((x, y), (x + 1, y), (x + 1, y + 1)) == pytest.approx(
            drop((x, y), (x, y + 1), (x + 1, y + 1)), abs=1e-3
        )


def test_steel_pipe_loses_what_the_fluids_library_gives():
    bore, cold = 2.067 * INCH, water()
    peer = one_phase_dP(50 * GPM * cold.density, cold.density, cold.viscosity, bore, 45e-6, 100 * FOOT)
    drop = chart_pressure_drop(50 * GPM, bore, 100 * FOOT, ROUGHER["steel"])
    assert drop == pytest.approx(peer, rel=1e-3)
