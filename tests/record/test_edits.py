"""Every edit of one field that changes a record's meaning fails to verify, or changes what `verify` prints."""

import json
from copy import deepcopy
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

from tests.record import office
from tests.support import run

pytestmark = [pytest.mark.usefixtures("in_an_office"), pytest.mark.slow]

# Values that a key could really hold, so that an edit gets past the checks of its type.
OTHER_VALUES = {
    "measure": ["classes", "furthest"],
    "repeats": ["last", "mean"],
    "kind": ["points", "seats", "running_share", "placement"],
    "method": ["points", "seats"],
    "encoding": ["cp1252"],
    "separator": [";"],
    "decimal": [","],
    "day_first": [True],
    "column": ["town", "age"],
    "id": ["", "age"],
    "role": ["programs"],
}
NEW_ITEMS = {
    "skip_rows": 5,
    "keep_rows": 5,
    "unfilled_to": 2,
    "cuts": 3,
    "score": {"column": "age", "weight": 0},
    "tie_breaks": {"column": "id", "lowest_first": True},
    "at_least": {"column": "sex", "values": ["M"], "amount": 1, "is_percent": False},
    "protect": {"column": "sex", "values": ["F"]},
    "only": {"column": "sex", "values": ["F", "M"]},
    "conditions": {"column": "sex", "values": "F|M"},
    "groups": {"name": "M", "values": ["M"]},
    "overrides": {"program": "A", "max_decrease": 2},
}


def edits(value, path=()):
    """Each place in the JSON, with other values for it. Of many classes or programs, the first stands for all."""
    key = path[-1] if path else None
    if isinstance(value, dict):
        for name, item in value.items():
            yield from edits(item, (*path, name))
    elif isinstance(value, list):
        for index, item in enumerate(value[:1] if key in ("classes", "programs") else value):
            yield from edits(item, (*path, index))
    for other in others(key, value):
        if other != value:
            yield path, other


def others(key, value):
    if key in OTHER_VALUES:
        return [*OTHER_VALUES[key], None]
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int | float):
        return [value + 1, -value, None] if isinstance(value, int) else [value + 1, value + 1e-7, None]
    if isinstance(value, str):
        return [value + "1"]
    if isinstance(value, list):
        return [value[1:], value[:1] + value, value[::-1], [*value, NEW_ITEMS.get(key, "age")]]
    return [1, "1"] if value is None else [None] if key else []


def means_the_same(holder, key, old):
    if key in ("classes", "programs"):
        return holder[key] == old[::-1]  # only their order
    if key == "rounds_up":
        return holder["kind"] != "seats"
    return key == "number"  # where a rule's row stood in its file, if no other row points to it


def unnoticed(record, files, within=None):
    content = json.loads(Path(record).read_bytes())
    verified = office.succeed("verify", record, *files).stdout
    found = []
    for path, new in edits(content):
        if within and not within & set(path):
            continue
        edited = deepcopy(content)
        holder = reduce(getitem, path[:-1], edited)
        old, holder[path[-1]] = holder[path[-1]], new
        Path("edited.json").write_text(json.dumps(edited))
        result = run("verify", "edited.json", *files)
        assert result.exit_code in (0, 1, 2), (path, new, result.stderr)
        if result.stdout == verified and not means_the_same(holder, path[-1], old):
            found.append((".".join(map(str, path)), new))
    return found


def test_no_edit_of_a_list_or_its_rounds_goes_unnoticed():
    assert not unnoticed("r2.json", office.with_two_rounds("designed"))


@pytest.mark.parametrize(("kind", "part"), [("minimums", "at_least"), ("seats", "rule"), ("shares", "rule")])
def test_no_edit_of_minimums_or_a_rule_goes_unnoticed(kind, part):
    office.succeed("design people.csv", office.DESIGNS[kind], "--record r.json")
    assert not unnoticed("r.json", ["people.csv"], within={part, "result"})


def test_no_edit_of_a_placement_goes_unnoticed():
    assert not unnoticed("placed.json", office.placed("--max-decrease 2 --method seats"))


def test_no_edit_of_a_placements_rule_or_round_goes_unnoticed():
    assert not unnoticed("later.json", office.placed_with_a_round(), within={"rule", "rounds", "result"})
