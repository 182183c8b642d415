"""Velocity and friction in pipe (Darcy-Weisbach)."""

import math
from collections.abc import Callable

from preheat.network.fluid import Liquid, water

ROUGHNESS = 1.5e-6  # m, drawn copper, and plastics
# Moody's figures for new pipe. Stainless steel is taken as commercial steel, which errs on the safe side.
ROUGHER = {
    "steel": 45e-6,
    "stainless-steel": 45e-6,
    "galvanized-steel": 150e-6,
    "ductile-iron": 260e-6,
    "cast-iron": 260e-6,
}
_LAMINAR_LIMIT = 2000.0
_TURBULENT_LIMIT = 4000.0


def bore_area(bore: float) -> float:
    return math.pi / 4 * bore**2


def velocity(flow: float, bore: float) -> float:
    """m/s, whichever way `flow` (m3/s) runs in `bore` (m)."""
    return abs(flow) / bore_area(bore)


def colebrook(reynolds: float, relative_roughness: float) -> float:
    """The Darcy friction factor of turbulent flow: 1/sqrt(f) = -2 log10(e/3.7D + 2.51/(Re sqrt(f)))."""
    rough, smooth = relative_roughness / 3.7, 2.51 / reynolds
    root = 6.0
    for _ in range(4):  # Newton's method; good to 1e-12 from Re 500 up
        inner = rough + smooth * root
        root -= (root + 2 * math.log10(inner)) / (1 + 2 * smooth / (inner * math.log(10)))
    return root**-2


def friction_factor(reynolds: float, relative_roughness: float) -> float:
    """The Darcy friction factor at any Reynolds number above zero.

    Laminar up to 2000 and Colebrook from 4000. Between them is the cubic that meets both in value and
    slope: cold glycol runs right there, and a jump would stall the network solver.
    """
    if reynolds <= _LAMINAR_LIMIT:
        return 64 / reynolds
    if reynolds >= _TURBULENT_LIMIT:
        return colebrook(reynolds, relative_roughness)
    width = _TURBULENT_LIMIT - _LAMINAR_LIMIT
    low, high = 64 / _LAMINAR_LIMIT, colebrook(_TURBULENT_LIMIT, relative_roughness)
    low_slope = -low / _LAMINAR_LIMIT * width
    high_slope = (colebrook(_TURBULENT_LIMIT + 1, relative_roughness) - high) * width
    t = (reynolds - _LAMINAR_LIMIT) / width
    return (
        (1 + 2 * t) * (1 - t) ** 2 * low
        + t * (1 - t) ** 2 * low_slope
        + t**2 * (3 - 2 * t) * high
        + t**2 * (t - 1) * high_slope
    )


def chart_friction_factor(reynolds: float, relative_roughness: float) -> float:
    """As the turbulent water charts that UFC 4.2.2.6.2 prescribes, but never less than laminar friction."""
    return max(64 / reynolds, colebrook(max(reynolds, 1000), relative_roughness))


def pressure_drop(
    flow: float,
    bore: float,
    length: float,
    liquid: Liquid,
    factor: Callable[[float, float], float] = friction_factor,
    roughness: float = ROUGHNESS,
) -> float:
    """Friction in straight tube, Pa, with the sign of `flow` (m3/s). `bore` and `length` are in m."""
    speed = velocity(flow, bore)
    if speed < 1e-30:
        return 0.0
    reynolds = liquid.density * speed * bore / liquid.viscosity
    drop = factor(reynolds, roughness / bore) * length / bore * liquid.density * speed**2 / 2
    return math.copysign(drop, flow)


def chart_pressure_drop(flow: float, bore: float, length: float, roughness: float = ROUGHNESS) -> float:
    """`pressure_drop` of water at 60 F, as the UFC's method takes it before Table 4-1."""
    return pressure_drop(flow, bore, length, water(), chart_friction_factor, roughness)
