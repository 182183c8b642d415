from tests.checker.cases import failing, missing, on_limit, passing, setting, warning, without

# 28 collectors of 31 ft2 are 868 ft2, which takes 1,302 to 1,736 gal.
CASES = {
    "storage-ratio": [
        passing(value=1.728, subject="T-1"),
        failing(("1500 gal", "1290 gal"), says="1,302 gal to 1,736 gal"),
        failing(("1500 gal", "1740 gal")),
        on_limit(("1500 gal", "1302 gal"), value=1.5),
        on_limit(("1500 gal", "1736 gal"), value=2),
        on_limit(("1500 gal", "4927.1 L")),  # 61.1 L/m2 of 80.64 m2, a little under 1.5 gal/ft2
        missing(without("components.T-1.volume"), says="components.T-1.volume"),
    ],
    "storage-insulation": [
        passing(("R-30", "RSI-6")),
        failing(("R-30", "R-29")),
        on_limit(value=30),
        missing(without("components.T-1.insulation")),
    ],
    "storage-location": [
        passing(),
        failing(("location: indoor", "location: underground")),
        on_limit(("location: indoor", "location: outdoor"), status="warn"),
        warning(("location: indoor", "location: outdoor"), says="indoors"),
        missing(without("components.T-1.location")),
    ],
    "storage-construction": [
        passing(),
        failing(setting("components.T-1.dielectric_couplings", "no")),
        failing(("lining: glass", "lining: none"), without("components.T-1.dielectric_couplings")),
        on_limit(("lining: glass", "lining: cement")),
        missing(without("components.T-1.lining")),
    ],
}
