from tests.checker.cases import failing, manual, missing, on_limit, passing, setting

WEATHER = setting("site.weather", "sample:greensboro")


def years(count):
    return setting("economics.study_years", count)


def rate(percent):
    return setting("economics.discount_rate", f"{percent} %")


def load(gallons):
    return setting("load", {"daily_volume": f"{gallons} gal/day", "delivery_temperature": "140 F"})


CASES = {
    # 868 ft2 at 4.6 kWh/m2 a day receives 1.27 MMBtu a day, and each 1,000 gal takes 0.65 MMBtu. So 8,000 gal
    # (5.2 MMBtu) is under 30 % at any efficiency, and 1,000 and 2,000 gal need only 15 and 31 %.
    "federal-solar-share": [
        passing(WEATHER, load(1000)),
        on_limit(WEATHER, load(2000)),
        failing(WEATHER, load(8000)),
        missing(),
    ],
    "federal-study-period": [passing(years(25)), on_limit(years(40)), failing(years(41)), missing()],
    "federal-system-life": [manual(years(25), says="25 years"), missing()],
    "federal-discount-rate": [
        passing(rate(4)),
        on_limit(rate(3)),
        on_limit(rate(10)),
        failing(rate(2.9)),
        failing(rate(11)),
        missing(),
    ],
    "federal-escalation": [manual(setting("economics.fuel_escalation", "1 %"), says="1 %"), missing()],
}
