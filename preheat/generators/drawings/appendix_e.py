"""Tell which sheet shows each item of UFC Appendix E, and what a design lacks for it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, reduce
from importlib.resources import files
from typing import Any, Literal

import yaml

from preheat.network.piping import Network
from preheat.network.placement import rows
from preheat.schema.components import MODEL_OF_TYPE, Bank, HeatExchanger, StorageTank
from preheat.schema.files.errors import MissingFactError

HEADINGS = {
    "E-2.a": "System schematic",
    "E-2.b": "Roof plan",
    "E-2.c": "System elevation",
    "E-2.d": "Equipment room layout",
    "E-2.e": "Schedules and instructions",
    "E-2.f": "Details",
}
_FAULTS = {"fail": "fails", "warn": "warns", "needs-info": "needs information"}


@dataclass(frozen=True)
class Item:
    """One line of the checklist. `appendix_e.yaml` explains the fields."""

    number: str
    text: str
    sheet: str  # the stem of its DXF file
    words: tuple[str, ...] = ()
    symbols: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()
    only: str | None = None
    when: str = ""


@dataclass(frozen=True)
class Coverage:
    """How one design's drawings meet an item. `reason` is empty where it is shown."""

    item: Item
    status: Literal["shown", "incomplete", "not-applicable"]
    reason: str = ""


@cache
def items() -> tuple[Item, ...]:
    """List every item, in the UFC's order."""
    text = files(__package__).joinpath("appendix_e.yaml").read_text(encoding="utf-8")
    sheets = yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return tuple(_item(sheet, entry) for sheet, entries in sheets.items() for entry in entries)


def _item(sheet: str, entry: dict[str, Any]) -> Item:
    fields: dict[str, Any] = {
        key: tuple(each) if isinstance(each, list) else each for key, each in entry.items()
    }
    return Item(sheet=sheet, **fields)


def coverage(network: Network, statuses: Iterable[tuple[str, str]] = ()) -> list[Coverage]:
    """Tell whether the design gives each item what it needs.

    `statuses` are the (rule id, status) of a check's results. With them, an item is also incomplete
    where a rule about it fails, warns or needs information, since the sheet then shows something amiss.
    """
    found = set(statuses)
    faults = {
        rule: words for status, words in reversed(_FAULTS.items()) for rule, had in found if had == status
    }
    return [_cover(item, network, faults) for item in items()]


def _cover(item: Item, network: Network, faults: Mapping[str, str]) -> Coverage:
    if item.only:
        applies, otherwise = CONDITIONS[item.only]
        if not applies(network):
            return Coverage(item, "not-applicable", otherwise)
    lacking = [field for need in item.needs for field in _unstated(network, need)]
    kinds = {"collector" if node.kind == "bank" else node.kind for node in network.nodes}
    kinds |= {"check-valve" for node in network.nodes if node.part.checks}
    kinds |= {"balancing-valve" for node in network.nodes if node.part.balances}
    absent = [kind.replace("-", " ") for kind in item.symbols if kind not in kinds]
    sentences = [f"The design does not state {_first_few(lacking)}."] if lacking else []
    sentences += [f"The design shows no {' and no '.join(absent)}."] if absent else []
    sentences += [f"Rule {rule} {faults[rule]}." for rule in item.rules if rule in faults]
    return Coverage(item, "incomplete" if sentences else "shown", " ".join(sentences))


def _unstated(network: Network, need: str) -> Iterator[str]:
    """Yield the fields behind `need` that the design leaves out, named as its file would name them."""
    design = network.design
    head, _, field = need.partition(".")
    if head in MODEL_OF_TYPE:
        for tag, component in (design.components or {}).items():
            judged = head == "backup-heater" or any(map(network.is_solar, network.ports[tag].values()))
            if judged and component.type == head and getattr(component, field) is None:
                yield f"components.{tag}.{'at (or elevation)' if field == 'z' else field}"
    elif all(reduce(getattr, path.split("."), design) is None for path in need.split(" or ")):
        yield need


def _first_few(fields: list[str], most: int = 4) -> str:
    return ", ".join(fields[:most]) + (f" and {len(fields) - most} more" if len(fields) > most else "")


def _may_have_rows(network: Network) -> bool:
    banks = list(network.design.all_of(Bank))
    try:
        return len(rows(network.design, banks)) != 1
    except MissingFactError:
        return len(banks) != 1


def _may_have_loops(network: Network) -> bool:
    return not network.piped or any(node.kind == "expansion-loop" for node in network.nodes)


def _may_have_outdoor_tank(network: Network) -> bool:
    tanks = network.solar(StorageTank).values()
    return not tanks or any(tank.location != "indoor" for tank in tanks)


def _may_have_tube_bundle(network: Network) -> bool:
    exchangers = network.design.all_of(HeatExchanger).values()
    if not exchangers:
        return network.likely_type.separate_fluid
    return any(exchanger.style in (None, "shell-and-tube") for exchanger in exchangers)


# Whether an item may apply, and why not. A design that does not say is never excused.
CONDITIONS: dict[str, tuple[Callable[[Network], bool], str]] = {
    "closed": (lambda network: network.likely_type.separate_fluid, "The system is direct."),
    "roof": (lambda network: network.design.array.mounting != "ground", "The array is on the ground."),
    "banks": (lambda network: len(network.design.all_of(Bank)) != 1, "The array has one bank."),
    "rows": (_may_have_rows, "The array has one row."),
    "expansion-loops": (_may_have_loops, "The piping has no expansion loops."),
    "outdoor-tank": (_may_have_outdoor_tank, "Every tank is indoors."),
    "tube-bundle": (_may_have_tube_bundle, "There is no shell-and-tube heat exchanger."),
}
