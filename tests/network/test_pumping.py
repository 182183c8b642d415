import math

import pytest
from fluids.friction import Colebrook

from preheat.network.piping import build_network
from preheat.network.pumping import head_at, pump_duty
from preheat.schema.units import FOOT, GPM, HEAD, INCH, PSI
from tests.checker.cases.edits import second_pump
from tests.support import edited


def duty(tag, *changes):
    network = build_network(edited(*changes))
    pump = network.node(tag)
    return pump_duty(network.design, network.loop_of(pump.links[0]), pump)


def by_hand(gpm, bore_inches, feet):
    """Water at 60 F, Pa."""
    bore = bore_inches * INCH
    speed = gpm * GPM / (math.pi / 4 * bore**2)
    factor = Colebrook(999 * speed * bore / 1.122e-3, 1.5e-6 / bore)
    return factor * feet * FOOT / bore * 999 * speed**2 / 2


def test_the_collector_pump_needs_the_worst_path_by_the_ufc_method():
    bank = 7 * 0.714
    mains = (8 + 3 + 24 + 74 + 41 + 5) + (2.87 + 2 + 24 + 3) + (5 + 5)
    # By way of B-2: its three neighbours' flow along the supply, then two and three banks' along the return.
    manifolds = sum(by_hand(count * bank, 1.985, 20) for count in (3, 2, 3))
    friction = by_hand(4 * bank, 1.505, mains) + manifolds + by_hand(bank, 1.025, 3 + 3 + 5.14)
    needed = (friction * 1.5 + 0.7 * PSI + 3 * PSI) * 1.4
    assert duty("P-1").needed_head == pytest.approx(needed, rel=0.002)
    assert HEAD.from_si(needed, "ip") == pytest.approx(27.9, abs=0.05)


def test_the_storage_pump_takes_no_glycol_correction():
    needed = by_hand(25, 1.505, 7 + 4 + 10.25 + 11) * 1.5 + 3.5 * PSI
    assert duty("P-2").needed_head == pytest.approx(needed, rel=0.002)


def test_real_glycol_loses_more_than_table_4_1_allows():
    pump = duty("P-1")
    piping = pump.system_head(pump.flow) - (pump.collector_drop + pump.exchanger_drop) * 1.4
    assert 1.6 < piping / pump.friction_with_fittings < 1.9


def test_the_operating_point_is_on_both_curves():
    pump = duty("P-2")
    flow, head = pump.operating_point()
    on_curve = 16 - (flow / GPM - 25) * 7 / 15
    assert HEAD.from_si(head, "ip") == pytest.approx(on_curve)
    assert head == pytest.approx(pump.system_head(flow), rel=1e-5)


def test_there_is_no_operating_point_beyond_the_curve():
    assert duty("P-2", (", [40 gpm, 9 ft]", "")).operating_point() is None


@pytest.mark.parametrize(("fields", "gpm"), [("flow: 20 gpm", 9.996), ("standby: true", 19.992)])
def test_parallel_pumps_share_the_flow_and_a_standby_takes_it_all(fields, gpm):
    for tag in ("P-1", "P-3"):
        pump = duty(tag, *second_pump(fields))
        assert pump.flow == pytest.approx(gpm * GPM)
        assert pump.boosters == []


@pytest.mark.parametrize(("flow", "head"), [(0, 9), (2, 8), (3, 7), (4, 4), (5, 1), (9, 0)])
def test_head_follows_the_curve(flow, head):
    assert head_at([(1, 9), (3, 7), (4, 4)], flow) == head
