"""The few passive and photovoltaic figures that the sources give. None of them predicts a yield."""

from preheat.schema.units import FOOT, GALLON, POUND


def greenhouse_storage(glazing: float) -> tuple[float, float]:
    """Give the water (m3), or instead the concrete (kg), for so many m2 of glazing (LASL, chapter VIII).

    >>> water, concrete = greenhouse_storage(100 * FOOT**2)
    >>> round(water / GALLON), round(concrete / POUND)
    (200, 8000)
    """
    return 2 * GALLON * glazing / FOOT**2, 80 * POUND * glazing / FOOT**2


def least_pump_panel(collector_area: float) -> float:
    """Give the smallest photovoltaic panel, W, that has run the pump of so many m2 (ASHRAE, "Control").

    >>> least_pump_panel(20)
    27.0
    """
    return 1.35 * collector_area


def remote_battery(daily_use: float) -> tuple[float, float]:
    """Give the range of battery that a remote site needs: two to three days' use (ASHRAE, section 11)."""
    return 2 * daily_use, 3 * daily_use
