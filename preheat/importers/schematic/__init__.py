"""Read a piping schematic, in DXF or vector PDF, into a design."""

from preheat.importers.schematic.reader import read_schematic, sheet_picture
from preheat.importers.schematic.result import Corrections, Schematic

__all__ = ["Corrections", "Schematic", "read_schematic", "sheet_picture"]
