"""Work out a heat exchanger's effectiveness at the UFC's rating temperatures."""

from preheat.schema.components import HeatExchanger
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import TEMPERATURE

# UFC 4.4.1.2.2 rates an exchanger with 140 F and 100 F entering, and prints 120 F leaving as 49 C.
HOT_IN, COLD_IN, HOT_OUT = (TEMPERATURE.to_si(degrees, "F") for degrees in (140, 100, 120))
_HOT_OUT_AS_PRINTED = 49.0


def effectiveness(exchanger: HeatExchanger, tag: str) -> tuple[float, str]:
    """Return the effectiveness, and the field that gives it. Where two do, the lower counts."""
    figures = [] if exchanger.effectiveness is None else [(exchanger.effectiveness, "effectiveness")]
    if (outlet := exchanger.hot_outlet) is not None:
        outlet = HOT_OUT if HOT_OUT < outlet <= _HOT_OUT_AS_PRINTED else outlet
        figures.append(((HOT_IN - outlet) / (HOT_IN - COLD_IN), "hot_outlet"))
    if not figures:
        raise MissingFactError(f"components.{tag}.effectiveness (or hot_outlet)")
    return min(figures)


def rated_hot_outlet(effectiveness: float) -> float:
    """Return what leaves the hot side at the rating temperatures, C."""
    return HOT_IN - effectiveness * (HOT_IN - COLD_IN)
