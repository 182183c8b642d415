"""The command that gives the sources' figures for systems that have no design file."""

from typing import Annotated

import typer

from preheat.cli.options import UnitsOption, chosen_units, option
from preheat.schema.units import AREA, BTU, FOOT, HOUR, MASS, TEMPERATURE, VOLUME, Dimension, Units

_EMITTANCE = 0.96  # of water or paint, as in ASHRAE's Example 4
_SURFACES = (-30.0, 150.0)  # C


def _quantity(flag: str, text: str, dimension: Dimension, ends: tuple[float, float] = (1e-3, 1e6)) -> float:
    from preheat.schema.quantities import parse_quantity

    try:
        value = parse_quantity(text, dimension)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint=flag) from None
    if not ends[0] <= value <= ends[1]:
        raise typer.BadParameter(f"'{text}' is outside what the figure covers.", param_hint=flag)
    return value


def _night_sky(air: str | None, dew_point: str | None, surface: str | None, units: Units) -> str:
    from preheat.thermal.night_sky import radiant_loss, sky_temperature

    if not air or not dew_point:
        raise typer.BadParameter("the night sky needs both.", param_hint="--air and --dew-point")
    warmth = _quantity("--air", air, TEMPERATURE, (-60, 60))
    sky = sky_temperature(warmth, _quantity("--dew-point", dew_point, TEMPERATURE, (-80, min(warmth, 40))))
    panel = _quantity("--surface", surface, TEMPERATURE, _SURFACES) if surface else warmth
    loss = radiant_loss(panel, sky, _EMITTANCE)
    shown = f"{loss:.0f} W/m2" if units == "si" else f"{loss * FOOT**2 * HOUR / BTU:.1f} Btu/h-ft2"
    return (
        f"A clear night sky is at {TEMPERATURE.show(sky, units)}. A level surface at "
        f"{TEMPERATURE.show(panel, units)}, with an emittance of {_EMITTANCE}, radiates {shown} to it. "
        "Cloud and convection are not counted. [ASHRAE ch. 35 eq. 17 and 26]"
    )


def estimate(
    air: Annotated[
        str | None, option("--air", metavar="TEMP", help="Night air, for the sky's temperature.")
    ] = None,
    dew_point: Annotated[str | None, option("--dew-point", metavar="TEMP", help="Its dew point.")] = None,
    surface: Annotated[
        str | None, option("--surface", metavar="TEMP", help="The panel or pond. Default: as the air.")
    ] = None,
    glazing: Annotated[
        str | None, option("--glazing", metavar="AREA", help="A greenhouse's glazing, for its storage.")
    ] = None,
    collectors: Annotated[
        str | None, option("--collectors", metavar="AREA", help="Collector area, for its pump's PV panel.")
    ] = None,
    daily_kwh: Annotated[
        float | None, option("--daily-kwh", help="A remote site's use, for its battery.")
    ] = None,
    units: UnitsOption = None,
) -> None:
    """Give the night-sky figure, or a passive or photovoltaic rule of thumb."""
    from preheat.generators.reports.text.terminal import Terminal, page
    from preheat.thermal import rules_of_thumb

    shown = chosen_units(units) or "ip"
    lines = [_night_sky(air, dew_point, surface, shown)] if air or dew_point or surface else []
    if glazing:
        water, concrete = rules_of_thumb.greenhouse_storage(_quantity("--glazing", glazing, AREA))
        lines.append(
            f"The greenhouse needs {VOLUME.show(water, shown)} of water, or {MASS.show(concrete, shown)} of "
            "concrete. No savings can be predicted. [LASL ch. VIII]"
        )
    if collectors:
        panel = rules_of_thumb.least_pump_panel(_quantity("--collectors", collectors, AREA))
        lines.append(
            f"The smallest photovoltaic panel that has run the pump of such an array is {panel:,.0f} W. "
            "No yield can be predicted. [ASHRAE ch. 35 sec. 3]"
        )
    if daily_kwh is not None:
        if not 0 < daily_kwh < 1e6:
            raise typer.BadParameter("it must be more than zero.", param_hint="--daily-kwh")
        least, most = rules_of_thumb.remote_battery(daily_kwh)
        lines.append(f"The site needs {least:,g} to {most:,g} kWh of battery. [ASHRAE ch. 35 sec. 11]")
    if not lines:
        raise typer.BadParameter("give --air and --dew-point, --glazing, --collectors or --daily-kwh.")
    terminal = Terminal.of()
    print(page([terminal.line(line)] for line in lines))
