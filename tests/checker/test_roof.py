"""Roof geometry, held against hand figures and against rays traced one by one."""

import math
import random

import numpy as np
import pytest
import shapely

from preheat.geometry.banks import PlacedBank, placed_bank
from preheat.geometry.roof import roof_of
from preheat.model import shade as roof
from preheat.model.shade import Block
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import FOOT
from preheat.thermal.solstice import row_spacing, sun_path
from tests.support import edited, fixture

SUNS = sun_path(40, 0)
SHADOW_PER_HEIGHT = 2.311  # up the sheet at 10:00: (2.252 - cos 40) / sin 40


def block(x0, y0, x1, y1, height):
    return Block("box", shapely.box(x0, y0, x1, y1), height, 0.0, ("site", "obstructions", 0))


def slab(x=0.0, y=0.0, z=0.0, tilt=40):
    return PlacedBank(
        "bank", x, y, z, 6, 2.4 * math.cos(math.radians(tilt)), 2.4 * math.sin(math.radians(tilt))
    )


def glass_points(bank):
    across, along = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 1, 41), np.linspace(0, 1, 21)))
    return np.column_stack(
        [bank.x + across * bank.width, bank.y + along * bank.depth, bank.z + along * bank.rise]
    )


def rays_hit(low, high, bank, suns):
    points = glass_points(bank)
    for sun in suns:
        direction = np.array(sun[:3]) + 1e-12
        near, far = (np.array(low) - points) / direction, (np.array(high) - points) / direction
        if (np.minimum(near, far).max(axis=1).clip(0) < np.maximum(near, far).min(axis=1)).any():
            return True
    return False


def test_a_bank_of_seven_is_31_ft_wide():
    bounds = placed_bank(fixture(), "B-1").footprint.bounds
    assert [each / FOOT for each in bounds] == pytest.approx([10, 8, 41, 14.128], abs=1e-3)


def test_the_edge_clearance_is_zero_off_the_roof():
    outline = roof_of(fixture()).outline
    assert roof.edge_clearance(placed_bank(fixture(), "B-1").footprint, outline) == pytest.approx(8 * FOOT)
    assert roof.edge_clearance(slab(x=-20).footprint, outline) == 0


def test_shapes_that_touch_do_not_overlap():
    assert not roof.overlaps(slab().footprint, slab(x=6).footprint)
    assert roof.overlaps(slab().footprint, slab(x=5.99).footprint)


def test_a_roof_with_obstructions_left_out_is_unknown():
    design = edited(("  obstructions:\n    - {name: Exhaust fan", "  # {name: Exhaust fan"))
    with pytest.raises(MissingFactError, match=r"roof\.obstructions"):
        roof.obstructions(design)


@pytest.mark.parametrize(("gap", "shaded"), [(0.99, True), (1.01, False)])
def test_a_long_wall_shades_as_far_as_its_shadow(gap, shaded):
    wall = block(-50, -1, 50, 0, height=3)
    bank = slab(y=gap * 2 * SHADOW_PER_HEIGHT, z=1)
    assert bool(roof.shading_suns(wall, bank, SUNS)) is shaded
    assert roof.overlaps(bank.footprint, roof.shadow(wall, bank.z, SUNS)) is shaded


def test_the_clear_height_of_a_wall():
    bank = slab(y=2 * SHADOW_PER_HEIGHT, z=1)
    assert roof.clear_height(block(-50, -1, 50, 0, height=9), bank, SUNS) == pytest.approx(3, abs=2e-3)


@pytest.mark.parametrize(("latitude", "hour"), [(40, 10), (-40, 14)])
def test_a_tower_on_the_right_shades_in_the_morning_only_in_the_north(latitude, hour):
    hours = [sun.hour for sun in roof.shading_suns(block(9, -9, 10, -8, 20), slab(), sun_path(latitude, 0))]
    assert hour in hours
    assert 12 not in hours


@pytest.mark.slow
def test_shading_agrees_with_traced_rays():
    draw = random.Random(3)
    outcomes = []
    for _ in range(150):
        suns = sun_path(draw.uniform(-58, 58), draw.uniform(-45, 45))
        bank = slab(z=draw.uniform(0, 1), tilt=draw.uniform(0, 70))
        x, y, size, top = draw.uniform(-8, 10), draw.uniform(-9, 3), draw.uniform(0.5, 3), draw.uniform(0, 5)
        shaded = bool(roof.shading_suns(block(x, y, x + size, y + size, top), bank, suns))
        slack = 0.1 if shaded else -0.001  # the traced rays are a coarse grid
        low, high = (x - slack, y - slack, -9), (x + size + slack, y + size + slack, top + slack)
        assert rays_hit(low, high, bank, suns) is shaded
        outcomes.append(shaded)
    assert 30 < sum(outcomes) < 120


@pytest.mark.parametrize(("latitude", "azimuth", "step"), [(40, 0, 0), (-35, 20, 0.5), (20, -15, -0.4)])
def test_a_bank_shades_the_one_behind_until_the_row_spacing(latitude, azimuth, step):
    spacing, suns = row_spacing(2.4, 40, latitude, azimuth, step), sun_path(latitude, azimuth)
    assert roof.bank_shades(slab(), slab(y=spacing - 0.01, z=step), suns)
    assert not roof.bank_shades(slab(), slab(y=spacing + 0.01, z=step), suns)


def test_a_bank_shades_sideways_only_within_its_reach():
    assert roof.bank_shades(slab(), slab(x=6.2, y=3), SUNS)
    assert not roof.bank_shades(slab(), slab(x=9, y=3), SUNS)
    assert roof.bank_shades(slab(z=1), slab(x=6.2), SUNS)
    assert not roof.bank_shades(slab(), slab(x=6.2), SUNS)
