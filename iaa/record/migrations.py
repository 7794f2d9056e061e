"""From each stored format to the next, on plain JSON. A step never changes once it is released."""

from collections.abc import Callable
from typing import Any

from iaa.record.format import VERSION

Content = dict[str, Any]


def _from_1(record: Content) -> None:
    """Format 1 knows one list, under the paper's measure."""
    record |= {"kind": "list", "rounds": []}
    settings = record["settings"]
    settings |= {"either": [], "only": [], "measure": "classes", "protect": [], "population": None}
    for attribute in settings["attributes"]:
        attribute["band_names"] = []
    readings = [settings["reading"], *(file["read_as"] for file in record["files"])]
    if settings["join"] is not None:
        readings.append(settings["join"]["reading"])
    for reading in readings:
        reading |= {"skip_rows": [], "keep_rows": [], "day_first": None}


def _from_2(record: Content) -> None:
    """Format 2 knows neither a rule in force nor minimums."""
    settings = record["settings"]
    if record["kind"] == "placement":
        record["rounds"] = []
        settings["columns"]["choice_parts"] = []
        for reading in (settings["applications_reading"], settings["programs_reading"]):
            reading["skip_hidden"] = False
        settings = settings["question"]
    settings |= {"rule": None, "compared_rule": None, "at_least": [], "repeats": None}
    for round_ in record.get("rounds", ()):
        round_["withdrawn_if"] = []
    readings = [settings["reading"], *(file["read_as"] for file in [*record["files"], *record.get("rounds", ())])]
    if settings["join"] is not None:
        readings.append(settings["join"]["reading"])
    for reading in readings:
        if reading is not None:
            reading["skip_hidden"] = False


_STEPS: dict[int, Callable[[Content], None]] = {1: _from_1, 2: _from_2}


def bring_up_to_date(record: Content, version: int) -> None:
    for old in range(version, VERSION):
        _STEPS[old](record)
