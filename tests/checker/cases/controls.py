from tests.checker.cases import failing, missing, on_limit, passing, setting, warning, without

NO_SENSORS = [setting(f"components.B-{number}.sensor", "none") for number in range(1, 5)]

CASES = {
    "control-differentials": [
        passing(value=20),
        passing(("on_differential: 20 F", "on_differential: 11 C"), value=19.8),
        warning(("on_differential: 20 F", "on_differential: 14 F")),
        warning(("off_differential: 6 F", "off_differential: 4.5 C"), says="5 to 8 F"),
        on_limit(("on_differential: 20 F", "on_differential: 14 C"), ("6 F", "5 F")),
        on_limit(("on_differential: 20 F", "on_differential: 8 C"), ("6 F", "8 F")),
        missing(without("controls.off_differential")),
    ],
    "controller-features": [
        passing(),
        warning(setting("controls.adjustable", False)),
        warning(setting("controls.displays_temperatures", False)),
        warning(setting("controls.flags_sensor_faults", False)),
        warning(setting("controls.auxiliary_switches", True)),
        on_limit(setting("controls.auxiliary_switches", "no")),
        missing(without("controls.auxiliary_switches")),
    ],
    "collector-sensor": [
        passing(subject="B-4"),
        passing(without("runs")),
        failing(("top-manifold", "absorber-field")),
        failing(("top-manifold", "outlet-pipe")),
        failing(*NO_SENSORS, says="no collector sensor"),
        on_limit(("top-manifold", "absorber-factory")),
        missing(without("components.B-4.sensor")),
        missing(setting("components.B-W.sensor", "top-manifold"), name="fort-huachuca", says="B-E"),
    ],
    "sensor-conduit": [
        passing(),
        failing(setting("controls.sensor_conduit", "none")),
        failing(setting("controls.sensor_conduit", False)),
        on_limit(setting("controls.sensor_conduit", "pvc"), status="warn"),
        missing(without("controls.sensor_conduit")),
    ],
    "elapsed-time-meters": [
        passing(),
        failing(setting("components.P-2.elapsed_time_meter", False), subject="P-2"),
        on_limit(setting("components.P-2.elapsed_time_meter", False), subject="P-1"),
        missing(without("components.P-1.elapsed_time_meter")),
    ],
    "sensor-type": [
        passing(),
        warning(setting("controls.sensor_type", "thermocouple")),
        on_limit(setting("controls.sensor_type", "thermistor")),
        missing(without("controls.sensor_type")),
    ],
}
