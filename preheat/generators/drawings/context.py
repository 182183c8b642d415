"""What every sheet is drawn from."""

from dataclasses import dataclass

from preheat.drafting.scales import PAPERS, Paper
from preheat.model.facts import Facts
from preheat.network.piping import Network
from preheat.schema.design import Design
from preheat.schema.units import Units


@dataclass(frozen=True, eq=False)
class Context:
    facts: Facts
    firm_paper: Paper | None = None  # where a firm's title block sets the free area

    @property
    def design(self) -> Design:
        return self.facts.design

    @property
    def network(self) -> Network:
        return self.facts.network

    @property
    def units(self) -> Units:
        return self.facts.units

    @property
    def paper(self) -> Paper:
        return self.firm_paper or PAPERS[self.units]
