"""The fixtures on real roofs, as plain data: turned, pitched, on several levels, and on a plot."""

import math

from tests.support import fixture_data

_NOT_POINTS = ("curve", "horizontal_radiation", "air_temperature", "monthly_occupancy", "hourly_profile")


def _is_point(value):
    try:
        return isinstance(value, list) and len([float(each) for each in value]) in (2, 3)
    except (TypeError, ValueError):
        return False


def moved(data, move):
    """A copy with `move` applied to every point, as a list of two or three numbers."""
    if _is_point(data):
        return [round(each, 6) for each in move([float(each) for each in data])]
    if isinstance(data, list):
        return [moved(each, move) for each in data]
    if not isinstance(data, dict):
        return data
    if "corners" in data:
        (left, bottom), (right, top) = data["corners"]
        outline = [[left, bottom], [right, bottom], [right, top], [left, top]]
        data = {key: value for key, value in data.items() if key != "corners"} | {"outline": outline}
    return {key: value if key in _NOT_POINTS else moved(value, move) for key, value in data.items()}


def turned(data, degrees):
    """The same design on a sheet that is turned under it, so that it lies so many degrees more clockwise."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    data = moved(data, lambda at: [at[0] * cos + at[1] * sin, at[1] * cos - at[0] * sin, *at[2:]])
    for bank in (each for each in data["components"].values() if each["type"] == "bank"):
        bank["rotation"] = round((float(bank.get("rotation", 0)) + degrees) % 360, 6)
    way = 1 if float(data["site"]["latitude"]) >= 0 else -1
    data["array"]["azimuth"] = round((float(data["array"]["azimuth"]) - way * degrees + 180) % 360 - 180, 6)
    return data


def with_faces(data, **faces):
    roof = {key: value for key, value in data["roof"].items() if key not in ("outline", "elevation")}
    return data | {
        "roof": roof | {"faces": [{"name": name, "outline": each} for name, each in faces.items()]}
    }


def gable():
    """The single bank, flush on the south face of a 6:12 gable whose ridge is at y = 20 ft."""

    def onto_roof(at):
        x, y, *z = at
        if z and z[0] > 20:  # level with the bank's top edge
            return [x, 17.94, 22.72]
        return [x, y, 13.75 + min(y, 40 - y) / 2] if z and z[0] >= 15 else at

    data = fixture_data("single-bank")
    data["runs"][0]["path"][9:9] = [[37, 20, 15]]  # each main bends at the ridge
    data["runs"][1]["path"][7:7] = [[35, 20, 15]]
    data = with_faces(
        moved(data, onto_roof),
        south=[[0, 0, 13], [44, 0, 13], [44, 20, 23], [0, 20, 23]],
        north=[[0, 20, 23], [44, 20, 23], [44, 40, 13], [0, 40, 13]],
    )
    del data["array"]["tilt"]
    data["array"]["mounting"] = "flush"
    return data


def two_levels():
    """The barracks, with its last row on a roof 6 ft higher, and a parapet."""
    data = moved(
        fixture_data(), lambda at: [*at[:2], at[2] + 6] if at[2:] and at[2] > 24 and at[1] > 60 else at
    )
    (left, front), (right, _), (_, back), _ = ([float(each) for each in at] for at in data["roof"]["outline"])
    data = with_faces(
        data,
        low=[[left, front, 24], [right, front, 24], [right, 61, 24], [left, 61, 24]],
        high=[[left, 61, 30], [right, 61, 30], [right, back, 30], [left, back, 30]],
    )
    data["roof"]["parapet"] = "2 ft"
    return data


def on_plot():
    """The ground array, 100 ft farther from a building that holds its room, with buried mains."""
    data = moved(fixture_data("ground-mount"), lambda at: [at[0], at[1] + 100, *at[2:]] if at[1] > 24 else at)
    path = data["runs"][0]["path"]
    path[7:7] = [[71, 128, 2], [71, 128, -3], "drain", [71, 20, -3], [71, 20, 2]]
    del data["site"]["obstructions"]
    outline = [[0, 125], [76, 125], [76, 180], [0, 180]]
    data["site"]["buildings"] = [{"name": "Gymnasium", "outline": outline, "height": "22 ft"}]
    data["site"]["plot"] = [[0, -4], [80, -4], [80, 24], [0, 30]]
    return data
