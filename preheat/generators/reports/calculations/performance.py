"""The predicted year, month by month, for a design that has weather."""

from functools import partial

from preheat.generators.reports.calculations.chart import Chart, Series
from preheat.generators.reports.calculations.layout import Calculation, Figures, Parts, Step, Table, worked
from preheat.generators.reports.sizing import tables
from preheat.model.facts import Facts
from preheat.schema.units import ENERGY
from preheat.sizing.area import sizing_of
from preheat.thermal.months import MONTH_NAMES

_METHOD = (
    "Preheat's hourly model runs the system through a year of weather. The solar fraction is 1 − backup "
    "heat ÷ heat needed without solar."
)


def calculation(facts: Facts) -> Calculation:
    worksheets = [worked("", partial(_year, facts))] if facts.weather else []
    return Calculation("Monthly performance", "UFC 2-2", _METHOD, worksheets)


def _year(facts: Facts) -> Parts:
    sizing, show, units = facts.once(sizing_of, facts), Figures(facts), facts.units
    lines = [
        line
        for section in (tables.basis_lines, tables.result_lines, tables.cost_lines)
        for line in section(sizing, units)
    ]
    monthly, months = tables.monthly_table(sizing, units), sizing.performance.months
    series = [
        Series("Load", "pale-bar", [(at, show.number(each.load, ENERGY)) for at, each in enumerate(months)]),
        Series("Solar", "bar", [(at, show.number(each.solar, ENERGY)) for at, each in enumerate(months)]),
    ]
    names = [name[:3] for name in MONTH_NAMES]
    return [
        [Step(label, value.strip(), "") for label, value in lines],
        Chart("Load and solar heat by month", "", show.heading("Heat", ENERGY), series, names),
        f"{monthly.title}. {monthly.key}",
        Table(["Month", *monthly.headings[1:]], monthly.rows[:-1], monthly.rows[-1]),
        *(note.show(units) for note in sizing.cautions),
        "Assumed: " + " ".join(note.show(units) for note in sizing.assumptions),
    ]
