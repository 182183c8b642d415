"""The system schematic (UFC E-2.a), laid out from the piping graph.

1. `lines` reduces the graph to lines strung with beads (fittings and in-line equipment).
2. `survey` makes rigid figures of banks (`array`, `headers`) and equipment (`units`), each with the
   beads that stay beside it, and places the plant's (`spacing`, `lanes`).
3. `forms` chooses the proportions that fill the sheet best, and `arrangement` puts the arrays in place.
4. `diagram` joins the figures with the `router`, and `pages` cuts the result if no sheet holds it.
5. `sheet` has it painted and lettered, beside its notes and legend.
"""

from preheat.generators.drawings.schematic.sheet import sheets

__all__ = ["sheets"]
