"""Put each gauge, vent and sensor that stands on a stem where a design has it."""

import math

from preheat.geometry.plane import Point
from preheat.importers.schematic.parts import (
    TANKS,
    Part,
    Pipe,
    Piping,
)
from preheat.importers.schematic.tracing import JOINT


def seat_all(piping: Piping) -> None:
    for part in list(piping.at):
        hosts = [pipe.other(part).kind for pipe in piping.at[part]]
        on_tank = part.kind == "other" and hosts in ([kind] for kind in TANKS)
        if part.place == "beside" or on_tank or (part.kind == "sight-glass" and len(hosts) == 1):
            _seat(piping, part)
    piping.straighten()
    for part in [each for each in piping.at if each.kind == "temperature-sensor"]:
        _take_outlet_sensor(piping, part)
    for heater in [part for part, pipes in piping.at.items() if part.kind == "backup-heater" and not pipes]:
        for tank in (part for part in piping.at if part.kind == "storage-tank"):
            if tank.shape.intersects(heater.shape):
                heater.facts["tank"] = tank


def _seat(piping: Piping, part: Part) -> None:
    """Put a gauge, vent or expansion tank that hangs on a stem into the pipe that the stem leaves."""
    pipes = piping.at[part]
    if len(pipes) > 2:
        split_off_tee(piping, part)
    if len(pipes) != 1:
        return
    stem, host = pipes[0], pipes[0].other(part)
    others = [pipe for pipe in piping.at[host] if pipe is not stem]
    if host.kind in TANKS and not part.is_component:
        side = "top" if stem.at(host)[1] > host.box.centre[1] else "bottom"
        host.mounted.append((side, part))
        piping.drop(part)
    elif host.kind == "bank" and part.kind == "temperature-sensor":
        if _is_in_top_manifold(host, stem.at(host)):
            host.facts["sensor"] = "top-manifold"
        else:
            piping.doubt(f"The sheet does not show how the sensor on {host.name} is mounted.", part)
        piping.drop(part)
    elif others and ((host.kind == JOINT and not host.tag) or (host.place == "beside" and len(others) > 1)):
        _insert(piping, part, host, others[0])
    elif others and host.is_component and host.place != "tee":
        nearest = min(others, key=lambda pipe: math.dist(pipe.at(host), stem.at(host)))
        if host.kind != "bank" or math.dist(nearest.at(host), stem.at(host)) < 0.4 * min(
            host.box.height, host.box.width
        ):
            _insert(piping, part, host, nearest)


def _is_in_top_manifold(bank: Part, point: Point) -> bool:
    """Tell whether a point is at the top of a bank, between two of its collectors."""
    box, count = bank.box, int(bank.facts.get("collectors", 1))
    along = count * (point[0] - box.left) / box.width
    return (
        box.top - point[1] < 0.15 * box.height
        and 0 < round(along) < count
        and abs(along - round(along)) < 0.2
    )


def _take_outlet_sensor(piping: Piping, sensor: Part) -> None:
    """Give a bank the sensor that stands on its top corner, where the pipe leaves."""
    for pipe in piping.at[sensor] if len(piping.at[sensor]) == 2 else ():
        bank = pipe.other(sensor)
        if bank.kind == "bank" and bank.box.left - 1 < sensor.box.centre[0] < bank.box.right + 1:
            if pipe.at(bank)[1] > bank.box.centre[1]:
                bank.facts["sensor"] = "outlet-pipe"
                piping.bypass(sensor)
            return


def _insert(piping: Piping, part: Part, host: Part, pipe: Pipe) -> None:
    """Move a part from its stem into one of its host's pipes, next to the host."""
    point, (stem,) = pipe.at(host), piping.at[part]
    if stem.start is not host:
        stem.reverse()
    piping.remove(stem)
    piping.move(pipe, host, part)
    piping.add(Pipe(host, part, [point, *stem.points, *stem.points[::-1], point], stem.unsure))


def split_off_tee(piping: Piping, part: Part) -> Part:
    """Leave a fitting with one of its pipes, and join the rest at a new tee beside it."""
    centre = part.shape.centroid
    tee = Part(JOINT, centre)
    for pipe in piping.at[part][1:]:
        piping.move(pipe, part, tee)
    piping.add(Pipe(part, tee, [centre.coords[0]] * 2))
    return tee
