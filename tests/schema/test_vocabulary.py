"""A phrase is understood only where all of it is."""

import pytest

from preheat.schema import units
from preheat.schema.files.reader import parse_design
from preheat.schema.fittings import Fitting
from preheat.schema.part_names import read_part
from preheat.schema.part_types import COMPONENT_TYPES, FITTING_TYPES
from preheat.schema.quantities import parse_quantity
from preheat.schema.readings import words_read
from preheat.schema.vocabulary import PARTS, names_of, read_phrase
from preheat.schema.words import Unread, is_placeholder


@pytest.mark.parametrize(
    ("vocabulary", "text", "word", "facts"),
    [
        ("pipe-material", 'Copper tube, Type "K", hard drawn', "copper", {"type": "K"}),
        ("pipe-material", "Sch. 40 galvanized steel", "galvanized-steel", {"standard": "schedule-40"}),
        ("pipe-material", "PEX-a tubing", "pex", {}),
        ("material", "Type 316L stainless steel", "stainless-steel", {}),
        ("material", "6063-T5 clear anodized aluminium", "aluminum", {}),
        ("material", "cast iron, bronze fitted", "cast-iron", {}),
        ("tube-type", "TypeL", "L", {}),
        ("solder", "95-5 tin-antimony (ASTM B32)", "sb5", {}),
        ("solder", "95/5 tin-silver", "sn95", {}),
        ("solder", "50/50 solder", "sn50", {}),
        ("glazing", "non-tempered glass", "annealed-glass", {}),
        ("glazing", "3.2 mm low-iron toughened solar glass", "low-iron-tempered-glass", {}),
        ("fluid", "40% inhibited PG", "propylene-glycol", {"concentration": "40 %", "inhibited": "yes"}),
        ("fluid", "non-inhibited propylene glycol", "propylene-glycol", {"inhibited": "no"}),
        ("tank-location", "UG", "underground", {}),
        ("tank-location", "Mech. Rm. 104", "indoor", {}),
        ("discharge", "piped to FD-1 w/ air gap", "floor-drain", {}),
        ("glazing", "LOW IRON TEMP GL", "low-iron-tempered-glass", {}),
        ("part", "TEMP SNSR", "temperature-sensor", {}),
        ("part", "Gauge, pressure", "pressure-gauge", {}),
        ("part", "flexible pump connector", "flexible-connector", {}),
        ("part", "AAV", "air-vent", {"operation": "automatic"}),
        ("part", '3/4" bronze swing check', "check-valve", {"material": "bronze", "style": "swing"}),
        ("part", "Ball valve (N.O.)", "ball-valve", {"normally": "open"}),
        ("part", "125# ASME relief valve", "relief-valve", {"set_pressure": "125 psi"}),
        ("part", "double check valve", "backflow-preventer", {}),
        ("part", "flow switch", "other", {"name": "flow switch", "closable": "no"}),
    ],
)
def test_a_phrase_gives_its_word_and_its_facts(vocabulary, text, word, facts):
    meaning = read_phrase(vocabulary, text)
    assert (meaning.word, meaning.facts) == (word, facts)


@pytest.mark.parametrize(
    ("vocabulary", "texts"),
    [
        ("material", "steel with copper connections; copper-clad; copper or PEX; copper/PEX; not copper"),
        (
            "material",
            "copper?; non-ferrous; copper-plated steel; stainless-clad; aluminum and steel; no copper",
        ),
        ("pipe-material", "type K or L copper; type K and type L copper"),
        ("glazing", "glass; low-iron glass; semi-tempered low iron glass"),
        ("lining", "fiberglass; glass wool; glass or epoxy; partly glass lined"),
        ("tank-location", "outside mechanical room; indoor/outdoor; next to mech room"),
        ("fluid", "glycol; propylene or ethylene glycol; inhibited uninhibited propylene glycol"),
        ("solder", "lead-free; silver solder; 95"),
        ("conduit", "PVC and EMT; EMT where exposed"),
        ("discharge", "to floor; not to floor drain; floor drain or roof"),
        ("yes-no", "yes, except at the top; optional; yes/no; future"),
        ("presence", "future ladder; portable ladder; ladder to be removed"),
        (
            "part",
            "ball valve with drain; balancing valve and ball valve; unit heater; air separator with AAV",
        ),
        ("material", "bronze impeller; stainless trim; copper tubes, steel shell"),
        (
            "part",
            "PRV; CV; no ball valve; relief valve, plugged; manual automatic air vent; PG-1",
        ),
    ],
)
def test_a_good_word_inside_a_phrase_is_not_enough(vocabulary, texts):
    assert [text for text in texts.split("; ") if read_phrase(vocabulary, text)] == []


@pytest.mark.parametrize("kind", FITTING_TYPES + COMPONENT_TYPES)
def test_every_name_of_a_part_means_that_part_alone(kind):
    for name, facts in names_of(PARTS, kind):
        assert read_part(name).word == kind, name
        if kind in FITTING_TYPES:
            assert Fitting.model_validate(name).model_fields_set == {"type", *facts}


@pytest.mark.parametrize(
    "text", ["see specs", "See Spec. 23 56 13", "by mfr.", "TBD by contractor", "per mfr", "Mfr's standard"]
)
def test_a_pointer_to_elsewhere_is_missing_information(text):
    design = parse_design(f"collector:\n  absorber: {text}\n  width: {text}\nsite:\n  freezes: {text}")
    assert (design.collector.absorber, design.collector.width, design.site.freezes) == (None, None, None)


def test_a_fact_is_no_pointer():
    assert not any(map(is_placeholder, ["copper per spec", "seepage", "in mech room", "see.epw", "nickel"]))


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("750 gal (nominal)", units.VOLUME, 750),
        ("approx. 12'-6\" AFF", units.LENGTH, 12.5),
        ("140 F (60 C)", units.TEMPERATURE, 140),
        ("Not less than R-6", units.R_VALUE, 6),
        ("19°F (99.6% design dry bulb)", units.TEMPERATURE, 19),
        ("2,900 degree days (base 65°F)", units.DEGREE_DAYS, 2900),
        ("Ø1200 mm", units.LENGTH, 1200 / 304.8),
        ("24 LF", units.LENGTH, 24),
        ("PN16", units.PRESSURE, 232.0604),
        ("350°F min.", units.TEMPERATURE, 350),
        ("150 psig @ 250 F", units.PRESSURE, 150),
        ("1/6 HP, 120 V, 1 ph", units.POWER, 1 / 6),
        ('1-1/2" fiberglass (R-6.5)', units.R_VALUE, 6.5),
        ("1 in per 40 ft", units.SLOPE, 100 / 480),
        ("450 W/K", units.HEAT_LOSS, 450 * 3.412142 * 24 / 1.8),
    ],
)
def test_a_figure_is_read_through_its_remarks(text, dimension, value):
    assert dimension.from_si(parse_quantity(text, dimension), "ip") == pytest.approx(value)


@pytest.mark.parametrize("text", ["140 F (80 C)", "140 F or less", "not 140 F", "140 F at night"])
def test_a_remark_that_could_matter_is_not_dropped(text):
    with pytest.raises(ValueError, match=r"differ|not a"):
        parse_quantity(text, units.TEMPERATURE)


@pytest.mark.parametrize(
    ("text", "north", "south"),
    [
        ("due south", 0, 180),
        ("Due North", 180, 0),
        ("SSW", 22.5, 157.5),
        ("south-east", -45, -135),
        ("S 10° E", -10, -170),
        ("15 degrees west of true south", 15, 165),
        ("10 W of N", 170, 10),
        ("195 deg from north", 15, 165),
        ("180 (due south)", 0, 180),
        ("15 W", 15, 15),
        ("-180", -180, -180),
        ("180", None, 180),
        ("350", None, None),
        ("magnetic south", None, None),
    ],
)
def test_a_bearing_is_read_for_its_hemisphere(text, north, south):
    designs = (parse_design(f"site: {{latitude: {each}}}\narray:\n  azimuth: {text}") for each in (40, -30))
    assert [each.array.azimuth for each in designs] == [north, south]


@pytest.mark.parametrize(
    ("text", "stage"),
    [("35%", "35 %"), ("60 % design", "60 %"), ("100%", "final"), ("IFC", "final"), ("pre-final", "95 %")],
)
def test_a_stage_is_any_percentage_or_a_name(text, stage):
    assert parse_design(f"project:\n  stage: {text}").project.stage == stage


def test_a_remark_suits_only_its_own_key():
    collector = parse_design("collector: {aperture_area: 40 SF gross, gross_area: 40 SF gross}").collector
    assert (collector.aperture_area, collector.gross_area) == (None, pytest.approx(3.7161216))


def test_a_limit_in_doubt_is_not_taken_for_no_limit():
    tank = parse_design("components: {T: {type: storage tank, high_limit: 160 F in summer}}").components["T"]
    assert tank.high_limit is None
    assert not tank.has_none("high_limit")


def test_a_contradiction_leaves_no_fact():
    design = parse_design(
        "fluid: {type: Dowfrost, inhibited: no}\npipe: {material: Type K copper, type: L}\n"
        "components: {T: {type: buried storage tank, location: indoor}}"
    )
    assert design.fluid.inhibited is None
    assert isinstance(design.pipe.material, Unread)
    assert isinstance(design.components["T"].location, Unread)
    assert design.components["T"].location != "indoor"


def test_qualified_defaults_hold_only_for_fittings_of_that_kind():
    design = parse_design(
        "defaults: {swing check: {material: bronze}, spring check: {material: brass}}\n"
        "components: {A: tee}\nruns: [{path: [A, spring check, swing check valve, check valve]}]"
    )
    assert [(each.style, each.material) for each in design.runs[0].path[1:]] == [
        ("spring", "brass"),
        ("swing", "bronze"),
        (None, None),
    ]


def test_a_fitting_that_is_half_understood_is_other():
    design = parse_design("components: {A: tee}\nruns: [{path: [A, relief valve (plugged)]}]")
    fitting = design.runs[0].path[1]
    assert (fitting.type, fitting.name, fitting.closable) == ("other", "relief valve (plugged)", None)
    assert "does not wholly understand" in words_read(design)[0].question


def test_what_was_read_as_what_is_listed():
    design = parse_design(
        "pipe:\n  material: Type K copper\n  solder: unobtainium\n  type: K\n"
        "components: {X: heat-exchanger}\nruns:\n- path: [X.glycol inlet, Ball Valve, hose bibb]"
    )
    assert [(each.typed, each.reading, each.place, each.line) for each in words_read(design)] == [
        ("Type K copper", "copper, type: K", "pipe.material", 2),
        ("unobtainium", None, "pipe.solder", 3),
        ("X.glycol inlet", "X.hot_in", "runs item 1, path item 1", 7),
        ("hose bibb", "drain valve", "runs item 1, path item 3", 7),
    ]


@pytest.mark.parametrize(
    ("pipe", "size", "bore_mm"),
    [
        ("{}", "15 mm", 0.545 * 25.4),
        ("{}", "28 mm", 26.2),
        ("{standard: BS EN 1057}", "15 mm", 13.6),
        ("{standard: EN 1057}", "DN50", 51.6),
        ("{material: Sch 40 steel}", "2 in", 2.067 * 25.4),
        ("{standard: Schedule 10S}", "DN25", 1.097 * 25.4),
        ("{standard: sch 80}", "1-1/2 in", 1.5 * 25.4),
    ],
)
def test_a_size_has_the_bore_of_its_standard(pipe, size, bore_mm):
    text = (
        f"pipe: {pipe}\ncomponents: {{A: tee}}\nruns: [{{size: {size}, path: [A, {{size: {size}}}, drain]}}]"
    )
    (run,) = parse_design(text).runs
    assert run.size == run.path[1].size
    assert run.size.bore("L") * 1000 == pytest.approx(bore_mm)
    assert run.size in run.size.stocked_sizes


def test_a_keymark_curve_gives_the_line_that_the_ufc_limits():
    collector = parse_design("collector: {eta0: 0.8, a1: 3.6 W/m2K, a2: 0.015 W/(m²·K²)}").collector
    to_inlet = 1 / (1 + 4.2 / (2 * 0.02 * 4180))
    assert (collector.intercept, collector.slope) == pytest.approx((0.8 * to_inlet, 4.2 * to_inlet))


def test_a_stated_line_stands_beside_a_curve():
    text = "collector: {intercept: 0.75, slope: -4 W/m2K, a1: -3.6 W/m2K, a2: -0.015 W/m2K2}"
    assert (parse_design(text).collector.intercept, parse_design(text).collector.slope) == (0.75, 4)
