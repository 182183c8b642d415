"""The system schematic (UFC E-2.a), laid out from the piping graph.

`lines` reduces the graph to lines strung with beads. `array` and `units` make rigid figures of banks and
equipment, which `arrangement` places. `diagram` routes the pipes between them, and `sheet` draws the result.
"""

from preheat.generators.drawings.schematic.sheet import sheets

__all__ = ["sheets"]
