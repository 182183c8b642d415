"""The liquids in the pipes."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from preheat.schema.collector import Fluid
from preheat.schema.files.errors import MissingFactError, need

DESIGN_TEMPERATURE = (60 - 32) / 1.8  # C; UFC 4.2.2.6.2 works at 60 F, the coldest steady running
STRONGEST_KNOWN = 0.6  # share of glycol at which the property fits end


@dataclass(frozen=True)
class Liquid:
    density: float  # kg/m3
    viscosity: float  # Pa s
    specific_heat: float  # J/kg K


@cache
def water(temperature: float = DESIGN_TEMPERATURE) -> Liquid:
    from scp.water import Water

    fit = Water()
    return Liquid(fit.density(temperature), fit.viscosity(temperature), fit.specific_heat(temperature))


def concentration(fluid: Fluid) -> float:
    """Give the share of glycol in a closed loop, by volume."""
    kind = fluid.type and need(fluid.type, "fluid.type")  # a word that is not understood could be water
    return 0.0 if kind == "water" else need(fluid.concentration, "fluid.concentration")


def loop_liquid(fluid: Fluid, separate_fluid: bool, temperature: float = DESIGN_TEMPERATURE) -> Liquid:
    """Give what flows in a loop: the design's fluid if that is separate from the tank's, else water."""
    share = concentration(fluid) if separate_fluid else 0.0
    if share == 0:
        return water(temperature)
    fit = _solution(need(fluid.type, "fluid.type"), share)
    return Liquid(fit.density(temperature), fit.viscosity(temperature), fit.specific_heat(temperature))


def freezing_point(fluid: Fluid) -> float:
    """Give the freezing point of a closed loop's fluid, C. Raises MissingFactError where it is not known."""
    share = concentration(fluid)
    return float(_solution(need(fluid.type, "fluid.type"), share).t_freeze) if share else 0.0


@cache
def _solution(kind: str, share_by_volume: float) -> Any:
    from scp.ethylene_glycol import EthyleneGlycol
    from scp.propylene_glycol import PropyleneGlycol

    if kind not in ("ethylene-glycol", "propylene-glycol"):
        raise MissingFactError(
            "fluid.type",
            reason=f"The properties of {kind.replace('-', ' ')} are not known.",
            remedy="State which glycol it is, or check it against the maker's data.",
        )
    # Past the eutectic more glycol raises the freezing point: neat ethylene glycol freezes at 9 F.
    if share_by_volume > STRONGEST_KNOWN + 1e-9:
        raise MissingFactError(
            "fluid.concentration (60 % or less)",
            reason="The freezing point and viscosity of more than 60 % glycol are not known.",
            remedy="Dilute the glycol to 60 % or less, or check it against the maker's data.",
        )
    fit, gravity = (EthyleneGlycol, 1.115) if kind == "ethylene-glycol" else (PropyleneGlycol, 1.038)
    # The UFC mixes by volume (3-3 note 5) and the fits are by mass.
    by_mass = share_by_volume * gravity / (share_by_volume * gravity + 1 - share_by_volume)
    return fit(min(by_mass, STRONGEST_KNOWN))


def glycol_correction(fluid: Fluid, separate_fluid: bool) -> float:
    """UFC Table 4-1: what water's pressure drop is multiplied by. Straight lines join and extend its rows."""
    share = concentration(fluid) if separate_fluid else 0.0
    return 1 + 0.2 * share / 0.3 if share <= 0.3 else 1.2 + (share - 0.3)
