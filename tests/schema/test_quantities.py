import pytest

from preheat.schema import units
from preheat.schema.quantities import parse_bearing, parse_quantity
from preheat.schema.tube import parse_tube_size

# SI values are from the conversion factors of NIST Special Publication 811.
SPELLINGS = [
    (units.FLOW, 1.261804e-3, "20 gpm|20 GPM|20gpm|20 US gpm|20 gal/min|20 gallons per minute|1200 GPH"),
    (units.FLOW, 1.3e-3, "1.3 L/s|1.3 l/sec|1.3 lps|78 L/min|78 LPM|4.68 m³/h|4680 litres per hour"),
    (units.FLOW_PER_AREA, 1.561923e-5, "0.023 gpm/ft2|0.023 GPM/SF|0.023 gpm per sq ft|.023 gal/min/ft²"),
    (units.AREA, 76, "76 m2|76 m²|76 m^2|76 sq m|76 sqm|76 square metres|76㎡|７６ m2"),
    (units.AREA, 2.879994, "31 ft2|31 sq ft|31 Sq. Ft.|31 sqft|31 SF|31 square feet|31 ft**2"),
    (
        units.TEMPERATURE,
        60,
        "140 F|140F|140 °F|140° F|140 deg F|140 degF|140 Degrees Fahrenheit|140 ℉|140 ºF",
    ),
    (units.TEMPERATURE, 60, "60 °C|60 C|60 deg. C|60 celsius|333.15 K"),
    (units.TEMPERATURE, -23.33333, "-10 F|−10 F|–10 F|- 10 F|‑10\xa0°F"),
    (units.TEMPERATURE_DIFFERENCE, 11, "11 C|11 K|19.8 F|19.8 deg F|19.8 F°|19.8 delta F"),
    (
        units.LENGTH,
        2.5908,
        "8'-6\"|8' 6\"|8'6\"|8'-6|8’-6”|8′–6″|8'-6''|8 ft 6 in|8 FEET 6 INCHES|8.5'|102\"",
    ),
    (units.LENGTH, 3.1369, "10'-3 1/2\"|10'-3½\"|10'-3-1/2\"|123.5 in.|3136.9 mm|3,136.9 mm|3 136.9 mm"),
    (units.LENGTH, -0.1524, "-0'-6\"|-6 in"),
    (units.LENGTH, 0, "0|0 ft|1.2e-16 m"),
    (units.VOLUME, 5.678118, "1,500 gal|1500 gallons|1500 Gal.|1 500 gal|1500 U.S. gallons|1.5e3 gal"),
    (units.VOLUME, 0.2831685, "10 ft3|10 cu ft|10 cubic feet"),
    (units.DAILY_VOLUME, 4.542494, "1200 gal/day|1200 GPD|1,200 gallons per day|1200 gal/d|1200 gal"),
    (units.R_VALUE, 5.283306, "R-30|R30|r 30|R=30|R–30|30 h-ft2-F/Btu|30 °F·ft²·hr/Btu"),
    (units.R_VALUE, 5.3, "RSI-5.3|RSI 5.3|5.3 m²·K/W|5.3 m2K/W"),
    (units.PRESSURE, 862e3, "862 kPa|862 KPA|862 kPag|862 kPa(g)|8.62 bar|8.62 barg|0.862 MPa"),
    (units.PRESSURE, 861844.7, "125 psi|125 psig|125 PSIG|125 psi gauge|125 lb/in2"),
    (
        units.PRESSURE_DROP,
        5978.134,
        "2 ft H2O|2 ftH₂O|2 feet of water|2 ft w.g.|24 in. W.C.|2 ft|2 ft of head",
    ),
    (units.HEAD, 98066.5, "10 m|10 m head|10 mH2O|10 m TDH|98.0665 kPa"),
    (units.LOSS_COEFFICIENT, -4.5, "-4.5 W/m2-K|-4.5 W/(m²·K)|-4.5 W/m2K|-4.5 W/m2/K|-4.5 w/m^2 °C"),
    (units.LOSS_COEFFICIENT, 5.678263, "1 Btu/h-ft2-F|1 BTU/hr-ft²-°F|1 Btu/ft2-h-F|1 Btuh/sq ft-deg F"),
    (units.DEGREE_DAYS, 2222, "2222 C-day|2222 °C·days|2222 K-d|3999.6 F-day|3999.6 degree days F"),
    (units.MASS_PER_AREA, 15, "15 kg/m2|15 kg per square meter"),
    (units.MASS_PER_AREA, 14.64728, "3 psf|3 lbs/sq ft|3 lb/ft²"),
    (units.POWER, 372.85, "0.5 hp|1/2 HP|½ hp|372.85 Watts"),
    (units.CONCENTRATION, 120, "120 mg/L|120 mg/l|120 PPM|120 mg/L as CaCO3"),
    (units.PERCENT, 0.5, "50 %|50%|50 percent|50% by volume|0.5"),
    (units.SLOPE, 1 / 96, '1/8 in/ft|1/8" per foot|1:96|1 in 96'),
    (units.ANGLE, 40, "40|40°|40 deg|40 degrees|+40"),
    (units.MONEY, -4100, "-4100|-$4,100|$-4,100|-4100 USD|($4,100)|$(4,100)|4,100-"),
    (units.MONEY, 9500, "$9,500 (25 yr)|9 500 (25 yr)|$9,500.-"),
    (units.TEMPERATURE, -10, "(-)10 C|(-) 10 C"),
    (units.ENERGY_PRICE, 0.16 / 3.6e6, "0.16 /kWh|$0.16/kWh|0.16 $/kWh|$0.16 per kWh|160 /MWh"),
    (units.DAILY_RADIATION, 16.2e6, "4.5 kWh/m2-day|4.5 kWh/m²/day|16.2 MJ/m2"),
]


@pytest.mark.parametrize(
    ("dimension", "value", "spellings"), SPELLINGS, ids=[row[2][:12] for row in SPELLINGS]
)
def test_every_spelling_reads_alike(dimension, value, spellings):
    read = {text: parse_quantity(text, dimension) for text in spellings.split("|")}
    assert read == dict.fromkeys(read, pytest.approx(value, rel=2e-6))


def test_no_unit_is_mistaken_for_another_of_its_dimension():
    for dimension in (each for each in vars(units).values() if isinstance(each, units.Dimension)):
        for unit in dimension.sizes:
            shouted = parse_quantity(f"2 {unit.upper()}", dimension)
            assert shouted == pytest.approx(dimension.to_si(2, unit)), unit


@pytest.mark.parametrize(
    ("text", "dimension", "cause"),
    [
        ("1,5 m", units.LENGTH, "Write decimals with a point"),
        ("0,714 gpm", units.FLOW, "Write decimals with a point"),
        ("1.500,5 L", units.VOLUME, "Write decimals with a point"),
        ("1,5000 gal", units.VOLUME, "does not mark thousands"),
        ("125 psia", units.PRESSURE, "absolute pressure"),
        ("9 bar(a)", units.PRESSURE, "absolute pressure"),
        ("12 /MBtu", units.ENERGY_PRICE, "a thousand or a million"),
        ("4", units.LENGTH, "'4' has no unit. Write it like '4 ft' or '4 m'."),
        ("0", units.TEMPERATURE, "has no unit"),
        ("140 deg", units.TEMPERATURE, "not a unit of temperature"),
        ("30", units.R_VALUE, "'R-30' or 'RSI-30'"),
        ("4 gal", units.LENGTH, "'gal' is not a unit of length"),
        ("4 ft", units.AREA, "not a unit of area"),
        ("125 ft", units.PRESSURE, "not a unit of pressure"),
        ("300 imperial gallons", units.VOLUME, "not a unit of volume"),
        ("20 gal/day/person", units.DAILY_VOLUME, "not a unit"),
        ("125/150 psi", units.PRESSURE, "two figures"),
        ("120/140 F", units.TEMPERATURE, "two figures"),
        ("15k", units.MONEY, "not a sum of money"),
        ("4:12", units.ANGLE, "not an angle"),
        ("15-25 F", units.TEMPERATURE_DIFFERENCE, "is a range"),
        ("11/2 in", units.LENGTH, "not a proper fraction"),
        ("1/0 in", units.LENGTH, "divides by zero"),
        (".nan", units.RATIO, "not a finite number"),
        ("-inf ft", units.LENGTH, "not a finite number"),
        ("1e999 ft", units.LENGTH, "too large"),
        ("9" * 5000, units.RATIO, "too long"),
        ("", units.RATIO, "is not a number"),
    ],
    ids=lambda each: each[:20] if isinstance(each, str) else "",
)
def test_what_is_in_doubt_is_refused_with_the_cause(text, dimension, cause):
    with pytest.raises(ValueError) as raised:
        parse_quantity(text, dimension)
    assert cause in str(raised.value)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [("40 N", 40), ("35°S", -35), ("35.5 deg south", -35.5), ("40° 30' 36\" N", 40.51), ("-12", -12)],
)
def test_latitude_may_name_its_side(text, degrees):
    assert parse_bearing(text, "north", "south") == pytest.approx(degrees)


@pytest.mark.parametrize("text", ["105 W", "-40 S"])
def test_a_bearing_with_the_wrong_side_or_two_signs_is_refused(text):
    with pytest.raises(ValueError, match="not an angle"):
        parse_bearing(text, "north", "south")


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("1-1/4", '1-1/4 in|1.25"|1¼ in|32 mm|DN32|dn 32|NPS 1-1/4|31.75 mm|1–1/4 inch'),
        ("1-1/2", '1 1/2 in|1½"|1-½”|1 ½ IN.|38 mm|40mm|1-1/2 in nominal'),
        ("3/4", '3/4"|¾ in|.75 in|19 mm|DN-20'),
        ("2", "2 in|2''|51 mm|50 mm"),
    ],
)
def test_pipe_sizes(name, spellings):
    assert {parse_tube_size(text).name for text in spellings.split("|")} == {name}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2", "not a pipe size"),
        ("2 ft", "not a pipe size"),
        ("large", "not a pipe size"),
        ("1,5 in", "decimals with a point"),
        ("1-1/8 in", "The sizes are 1/4, 3/8"),
        ("29 mm", "not a nominal size"),
    ],
)
def test_other_pipe_sizes_are_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_tube_size(text)
