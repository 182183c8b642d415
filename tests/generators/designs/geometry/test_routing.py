"""Square routes, against lengths worked out by hand."""

import pytest
import shapely

from preheat.generators.designs.geometry.plan import Grid, length_of
from preheat.generators.designs.geometry.routing import NoRouteError, Router
from preheat.generators.designs.geometry.strips import Strips
from preheat.geometry.plane import Box

GRID = Grid(1.0, 0.5)
U_SHAPE = shapely.Polygon([(0, 0), (30, 0), (30, 20), (20, 20), (20, 8), (10, 8), (10, 20), (0, 20)])


def open_roof():
    return Router.inside(shapely.box(0, 0, 40, 40), 1, GRID, [])


def test_a_route_takes_the_shorter_way_round_a_wall():
    path = open_roof().avoiding([Box(10, 16, 20, 30)], 1).between((5, 20), (25, 20))
    assert path == ((5, 20), (5, 15), (25, 15), (25, 20))


def test_a_route_stays_inside_a_roof_that_is_not_convex():
    path = Router.inside(U_SHAPE, 1, GRID, []).between((5, 15), (25, 15))
    assert length_of(path) == 8 + 20 + 8


@pytest.mark.parametrize(("rate", "length"), [(1, 20), (50, 30)])
def test_a_zone_is_crossed_only_if_that_is_cheaper_than_going_round(rate, length):
    router = open_roof().avoiding([Box(15, 16, 15, 30)], 1, rate)
    assert length_of(router.between((5, 20), (25, 20))) == length


def test_a_door_outside_the_roof_can_be_reached():
    assert Router.inside(U_SHAPE, 1, GRID, [(33, 4)]).between((5, 4), (33, 4)) == ((5, 4), (33, 4))


def test_a_wall_right_across_leaves_no_route():
    with pytest.raises(NoRouteError):
        open_roof().avoiding([Box(15, 0, 16, 40)], 0).between((5, 20), (25, 20))


def test_a_strip_is_clear_only_where_its_whole_depth_is():
    strips = Strips(U_SHAPE, depth=3)
    assert strips.spans(5) == [(0, 30)]
    assert strips.spans(6) == [(0, 10), (20, 30)]
    assert strips.spans(18) == []
    ((left, right),) = Strips(shapely.Polygon([(0, 0), (20, 0), (10, 10)]), depth=3).spans(2)
    assert (left, right) == pytest.approx((5, 15), abs=1e-5)
