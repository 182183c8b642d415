import pytest

from preheat.checker.engine import check
from tests.support import edited


@pytest.mark.parametrize(
    ("rule", "change", "quoted"),
    [
        ("storage-insulation", ("R-30", "R-20"), "RSI-5.29"),  # R-30 is RSI-5.283
        ("collector-performance", ("-0.80 Btu", "-1.2 Btu"), "5.67 W/m2-K"),  # 1 Btu/h-ft2-F is 5.678
        ("array-access", ("[10, 8, 26]", "[10, 3, 26]"), "1.22 m"),
    ],
)
def test_a_fix_rounds_its_limit_to_the_side_that_passes(rule, change, quoted):
    assert quoted in next(each for each in check(edited(change), units="si").results if each.rule == rule).fix
