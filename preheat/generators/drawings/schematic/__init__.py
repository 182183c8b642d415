"""Lay out the system schematic (UFC E-2.a) from the piping graph.

1. `piping` reduces the graph to lines between joints, each with its valves and other in-line parts.
2. `array` and `plant` make a group of symbols (`parts`) for each bank and piece of equipment, and place them.
3. `paging` chooses the proportions that fill the sheet best, and cuts a diagram that no sheet holds.
4. `routing` joins the groups with pipes and wires.
5. `sheet` has it painted and lettered (`text`), beside its notes and legend.
"""

from preheat.generators.drawings.schematic.sheet import sheets

__all__ = ["sheets"]
