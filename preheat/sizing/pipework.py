"""The heat that a system's pipes lose and hold, and the power that its pumps draw."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from preheat.model.facts import Facts
from preheat.network.loop import Loop, pump_of
from preheat.network.parts import Node
from preheat.network.piping import Network
from preheat.network.pumping import curve_of, head_at
from preheat.network.systems import System
from preheat.schema.components import Pump, StorageTank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.runs import PipeSpec
from preheat.schema.tube import TubeSize
from preheat.schema.units import AREA, COUNT, LENGTH, PERCENT, R_VALUE
from preheat.sizing import typical
from preheat.sizing.notes import Notes
from preheat.thermal.load import WATER_HEAT_CAPACITY
from preheat.thermal.plant import Losses, pipe_conductance

_COPPER_HEAT_CAPACITY = 8940 * 385  # J/m3 K


@dataclass(frozen=True)
class _Piece:
    length: float
    outdoor_share: float
    size: TubeSize | None
    spec: PipeSpec
    drains: bool  # it empties when the pumps stop, so only its wall cools


def pipework(facts: Facts, system: System, area: float, notes: Notes) -> tuple[Losses, float]:
    """Give the conductance (W/K) and heat capacity (J/K) of the collector and storage loops' pipes."""
    try:
        pieces = [piece for loop in system.loops for piece in _drawn(facts, system, loop, notes)]
    except MissingFactError:
        pieces = []
    losses, capacity = Losses(), 0.0
    for piece in pieces or _typical(facts, area, notes):
        size, insulation = piece.size, piece.spec.insulation.value
        if size is None:
            size = typical.PIPE_SIZE
            notes.assume("Pipes of no stated size are {} in (DN{}).", size.name, str(size.dn))
        if insulation is None:
            insulation = facts.limits.least("pipe_insulation", R_VALUE)
            notes.assume("Pipes have the UFC's {} of insulation (pipe.insulation).", (insulation, R_VALUE))
        conductance = pipe_conductance(size.outside_diameter, insulation) * piece.length
        losses += Losses(piece.outdoor_share, 1 - piece.outdoor_share) * conductance
        inside, whole = (
            math.pi / 4 * each**2 for each in (size.bore(piece.spec.tube_type), size.outside_diameter)
        )
        held = 0.0 if piece.drains else inside * WATER_HEAT_CAPACITY
        capacity += piece.length * (held + (whole - inside) * _COPPER_HEAT_CAPACITY)
    return losses, capacity


def _drawn(facts: Facts, system: System, loop: Loop, notes: Notes) -> Iterator[_Piece]:
    tanks = facts.design.all_of(StorageTank)
    tank_is_out = any(tanks[tag].location == "outdoor" for tag in system.tanks)
    drains = loop.kind == "collector" and facts.network.likely_type.drains
    for pipe in loop.links:
        if pipe.kind == "pipe" and not pipe.bypass and pipe.known_length():
            share = facts.outdoors.share_of(pipe) if loop.kind == "collector" else float(tank_is_out)
            if share is None:
                notes.assume("Collector loop pipes that are not known to lie under the roof are outdoors.")
            yield _Piece(pipe.known_length(), 1.0 if share is None else share, pipe.size, pipe.run, drains)


def _typical(facts: Facts, area: float, notes: Notes) -> list[_Piece]:
    notes.assume(
        "For each {} of collector there is {} of pipe outdoors and {} indoors.",
        (typical.PIPED_AREA, AREA),
        (typical.OUTDOOR_PIPE, LENGTH),
        (typical.INDOOR_PIPE, LENGTH),
    )
    pipe, drains = facts.design.pipe, facts.network.likely_type.drains
    length = typical.OUTDOOR_PIPE + typical.INDOOR_PIPE
    return [
        _Piece(length * area / typical.PIPED_AREA, typical.OUTDOOR_PIPE / length, pipe.size, pipe, drains)
    ]


def pump_power(network: Network, system: System, area: float, notes: Notes) -> float:
    """Give the power, W, with every duty pump running. Before there are runs, those are all listed."""
    pumps = [pump for loop in system.loops for pump in loop.duty_pumps]
    if not system.loops:
        pumps = [network.node(tag) for tag, pump in network.solar(Pump).items() if not pump.standby]
    if pumps and all(loop.duty_pumps for loop in system.loops):
        with suppress(MissingFactError):
            powers = [_drawn_by(pump) for pump in pumps]
            if any(pump_of(pump).power for pump in pumps):
                notes.assume("A running pump draws all of its stated power. None of that heats the water.")
            if not all(pump_of(pump).power for pump in pumps):
                sentence = "A pump of no stated power is {} efficient at its flow and head."
                notes.assume(sentence, (typical.PUMP_EFFICIENCY, PERCENT))
            return sum(powers)
    notes.assume(
        "The pumps draw {} W for each {} of collector.",
        (typical.PUMP_POWER * typical.PIPED_AREA, COUNT),
        (typical.PIPED_AREA, AREA),
    )
    return typical.PUMP_POWER * area


def _drawn_by(pump: Node) -> float:
    stated = pump_of(pump)
    if stated.power is not None:
        return stated.power
    flow = need(stated.flow, f"components.{pump.tag}.flow")
    return flow * head_at(curve_of(pump), flow) / typical.PUMP_EFFICIENCY
