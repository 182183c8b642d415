"""Stratified tanks, many at once.

`layers` is an array of temperatures whose axes are plant, layer (bottom first) and stretch of the year.
Every step makes each new temperature a weighted mean of temperatures already there, so none can overshoot,
however small the tank or large the flow.
"""

import math

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal.sun import Floats

LAYERS = 4  # more would move the solar fraction by under 0.01, and would need steps shorter than an hour
_MIXED = 1e4  # layers an hour: a circulation that leaves no stratification


def charging_matrix(capacity: float, conductance: float, circulation: float | None) -> Floats:
    """What an hour's pumping does to the layers' shortfall from the loop's source temperature.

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


def charged(layers: Floats, matrix: Floats, source: Floats) -> Floats:
    """The layers after a whole hour's pumping. Water that returns cooler than the top sinks to its level."""
    after: Floats = matrix @ (layers - source)
    after.sort(axis=1)
    after += source
    return after


def draw(
    layers: Floats, wanted: Floats, mains: Floats, delivery: float, mixed_to: Floats
) -> tuple[Floats, Floats]:
    """Supply `wanted` layers' worth of hot water from the top, in place, with mains water entering below.

    A mixing valve stretches water hotter than `mixed_to` with cold. Returns the heat that left and the part
    of it that the load could use, each in layers x K.
    """
    taken = useful = np.zeros_like(wanted)
    for _ in range(LAYERS):  # by then the tank holds only mains water
        warmth = layers[:, -1:] - mains
        stretch = np.maximum(warmth / (mixed_to - mains), 1)
        served = np.minimum(wanted, stretch)
        moved = served / stretch
        taken = taken + moved * warmth
        useful = useful + served * np.minimum(warmth, delivery - mains)
        below = np.empty_like(layers)
        below[:, 1:], below[:, :1] = layers[:, :-1], mains
        below -= layers
        below *= moved
        layers += below
        wanted = wanted - served
        if not wanted.any():
            break
    return taken, useful
