"""Write the notes of the storage tank's detail."""

from preheat.generators.drawings.context import Context
from preheat.generators.drawings.specifications import tank_weight
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import (
    NONE,
    NOT_STATED,
    Values,
    by_tag,
    words,
)
from preheat.generators.drawings.wording import paragraphs
from preheat.schema.components import StorageTank


def tank_notes(context: Context) -> list[str]:
    values, tanks = Values(context.facts), context.network.solar(StorageTank)
    weights = {tag: tank_weight(values, tag, tank) for tag, tank in tanks.items()}
    if all(text.startswith("[") for text in weights.values()):
        weights = dict(list(weights.items())[:1])
    doubtful = {
        tag: tank.dielectric_couplings for tag, tank in tanks.items() if not tank.dielectric_couplings
    }
    couplings = by_tag({tag: NOT_STATED if has is None else NONE for tag, has in doubtful.items()})
    connections, lining = paragraphs(context.facts, "tank detail")
    said = [
        connections,
        f"{lining} Fit a dielectric coupling to every connection{f' {couplings}' if doubtful else ''}.",
        f"Filled weight: {by_tag(weights)}. The structural engineer shall design the legs, anchors and "
        "concrete pad for it.",
    ]
    exposed = [tag for tag, tank in tanks.items() if tank.location != "indoor"]
    if exposed or not tanks:
        where = by_tag({tag: words(tanks[tag].location) for tag in exposed})
        said.append(f"Outdoors, add insulation and a sunlight-proof, weatherproof jacket. Location: {where}.")
    if len(tanks) > 1:
        said.append(f"See the schematic and the schedule for the other tank{'s' * (len(tanks) > 2)}.")
    if not context.network.piped:
        usual = "those that the UFC asks for" if holds(context.facts, "standard") else "the usual ones"
        said.append(f"The design gives no runs, so the connections drawn are {usual}.")
    return said
