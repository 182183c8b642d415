"""Find the least change that makes a failing design pass."""

from preheat.repair.files import fix
from preheat.repair.results import Change, Left, Repair
from preheat.repair.search import has_remedy, propose

__all__ = ["Change", "Left", "Repair", "fix", "has_remedy", "propose"]
