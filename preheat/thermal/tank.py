"""Stratified tanks, many at once.

`layers` is an array of temperatures whose axes are layer (bottom first), plant and stretch of the year.
Every step makes each new temperature a weighted mean of temperatures already there, so none can overshoot,
however small the tank or large the flow.
"""

import math

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal.sun import Floats

LAYERS = 4  # 20, in three-minute steps, move the solar fraction by under 0.01
_SORTING = ((0, 1), (2, 3), (0, 2), (1, 3), (1, 2))  # swaps that sort four: far quicker than numpy's sort
_MIXED = 1e4  # layers an hour: a circulation that leaves no stratification


def charging_matrix(capacity: float, conductance: float, circulation: float | None) -> Floats:
    """Work out what an hour's pumping does to the layers' shortfall from the loop's source temperature.

    Water leaves the bottom at `circulation` (W/K), gains `conductance` (W/K) x its shortfall, and returns
    to the top of a tank of `capacity` (J/K). That is a linear system, and this is its matrix exponential.
    No `circulation` stands for heating from below, which mixes the tank.
    """
    per_layer = HOUR * LAYERS / capacity
    gain = conductance * per_layer
    moved = max(_MIXED if circulation is None else circulation * per_layer, gain)
    rates = moved * (np.eye(LAYERS, k=1) - np.eye(LAYERS))
    rates[-1, 0] += moved - gain
    steps = 2 ** (12 + math.ceil(math.log2(1 + moved)))
    return np.linalg.matrix_power(np.eye(LAYERS) + rates / steps, steps)


def charge(layers: Floats, matrix: Floats, source: Floats, change: Floats) -> None:
    """Put in `change` what a whole hour's pumping does. Water cooler than the top sinks to its level."""
    shortfall = layers - source
    np.matmul(matrix, shortfall.swapaxes(0, 1), out=change.swapaxes(0, 1))
    rows = list(change)
    for lower, upper in _SORTING:
        cooler = np.minimum(rows[lower], rows[upper])
        np.maximum(rows[lower], rows[upper], out=change[upper])
        change[lower] = cooler
    change -= shortfall


def draw(
    column: Floats, wanted: Floats, rise: Floats, tempering: Floats, rounds: int
) -> tuple[Floats, Floats]:
    """Supply `wanted` layers' worth of hot water from the top, in place, one layer at most in each round.

    `column` is the layers over a layer of mains water. A mixing valve stretches water that is more than
    1 / `tempering` K over the mains. Returns the heat that left, and the part of it that a load which needs
    `rise` K could use, each in layers x K.
    """
    warmth = column[-1] - column[0]
    stretch = np.maximum(warmth * tempering, 1.0)
    served = np.minimum(wanted, stretch)
    moved = served / stretch
    shift = column[:-1] - column[1:]
    shift *= moved
    column[1:] += shift
    taken, useful = moved * warmth, served * np.minimum(warmth, rise)
    if rounds > 1:
        more_taken, more_useful = draw(column, wanted - served, rise, tempering, rounds - 1)
        return taken + more_taken, useful + more_useful
    return taken, useful
