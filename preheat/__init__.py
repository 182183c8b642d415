"""Check solar water preheat designs against UFC 3-440-01, size them and draw them.

`__all__` is the whole public API. Everything else in the package may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from preheat.checker.diff import diff
    from preheat.checker.engine import check
    from preheat.checker.findings import Finding, Report
    from preheat.generators.designs.generate import generate_design
    from preheat.generators.designs.refusal import NoDesignError
    from preheat.generators.drawings.drawing_set import draw
    from preheat.generators.reports.package import review
    from preheat.importers.files import export_design, import_design, import_roof
    from preheat.repair import fix
    from preheat.schema.design import Design
    from preheat.schema.files.errors import InputError
    from preheat.schema.files.reader import load_design
    from preheat.sizing import size

__version__ = "0.1.0"
__all__ = [
    "Design",
    "Finding",
    "InputError",
    "NoDesignError",
    "Report",
    "check",
    "diff",
    "draw",
    "export_design",
    "fix",
    "generate_design",
    "import_design",
    "import_roof",
    "load_design",
    "review",
    "size",
]

# Each is imported at its first use, so that checking does not pay for drawing.
_HOMES = {
    "Design": "schema.design",
    "Finding": "checker.findings",
    "InputError": "schema.files.errors",
    "NoDesignError": "generators.designs.refusal",
    "Report": "checker.findings",
    "check": "checker.engine",
    "diff": "checker.diff",
    "draw": "generators.drawings.drawing_set",
    "fix": "repair",
    "generate_design": "generators.designs.generate",
    "export_design": "importers.files",
    "import_design": "importers.files",
    "import_roof": "importers.files",
    "load_design": "schema.files.reader",
    "review": "generators.reports.package",
    "size": "sizing",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'preheat' has no attribute '{name}'")
    return getattr(import_module(f"preheat.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
