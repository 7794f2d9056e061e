"""A rule, read word for word from its definition. Slow, and it shares no code with iaa.

People are dicts. A row is a dict of its cells, with a list of values for each column that it names.
"""

import math
from fractions import Fraction
from hashlib import sha256

COLUMNS = ("group", "town")


def covers(row, person):
    def meets(column):
        return not row[column] or person[column] in row[column] or ("(outside)" in row[column] and person["outside"])

    return all(map(meets, COLUMNS))


def of_kind(rows, kind):
    return [row for row in rows if row.get(kind)]


def total(person, rows):
    return person["score"] + sum(Fraction(row["points"]) for row in of_kind(rows, "points") if covers(row, person))


def best_first(people, rows, seed, sign):
    def order(person):
        ticket = sha256(f"{seed}:{person['id']}".encode()).hexdigest()
        return -sign * total(person, rows), -sign * person["score"], -person["age"], ticket

    return sorted(people, key=order)


def calls(line, rows, k):
    """The ID of each admitted person, and what gave the seat."""
    shares = of_kind(rows, "running_share")
    called = by_running_share(line, shares)[:k] if shares else by_seats(line, of_kind(rows, "seats"), k)

    def points_of(person):
        return " + ".join(row["label"] for row in of_kind(rows, "points") if covers(row, person))

    return [(person["id"], label or points_of(person) or "score") for person, label in called]


def at_least(row):
    return row["seats"].startswith("at least")


def exact_seats(row, k):
    text = row["seats"].removeprefix("at least ")
    return Fraction(text[:-1]) * k / 100 if text.endswith("%") else Fraction(text)


def seats(row, k):
    return math.ceil(exact_seats(row, k)) if at_least(row) else math.floor(exact_seats(row, k) + Fraction(1, 2))


def by_seats(line, rows, k):
    waiting, called, unfilled = list(line), [], []

    def give_one_seat(row):
        for person in waiting:
            if covers(row, person):
                waiting.remove(person)
                called.append((person, row["label"]))
                return True
        return False

    for index, row in enumerate(rows):
        promised = 0 if at_least(row) else sum(seats(later, k) for later in rows[index + 1 :] if at_least(later))
        for _ in range(min(seats(row, k), k - len(called) - promised)):
            if not give_one_seat(row):
                unfilled.append(row)
    by_label = {row["label"]: row for row in rows}
    empty = 0
    for row in unfilled:
        others = [by_label[label] for label in row["unfilled_to"] if label != "(nobody)"]
        if len(called) < k and not any(map(give_one_seat, others)) and "(nobody)" in row["unfilled_to"]:
            empty += 1
    return called + [(person, "") for person in waiting[: max(k - len(called) - empty, 0)]]


def by_running_share(line, rows):
    waiting, called, given_by = list(line), [], []
    for n in range(1, len(line) + 1):
        binding = [
            row
            for row in rows
            if any(covers(row, person) for person in waiting)
            and 100 * sum(covers(row, person) for person in called) < Fraction(row["running_share"][:-1]) * n
        ]
        candidates = [person for person in waiting if all(covers(row, person) for row in binding)]
        if not candidates:
            binding = rows[:1]
            candidates = [person for person in waiting if covers(rows[0], person)]
        waiting.remove(candidates[0])
        called.append(candidates[0])
        given_by.append(" + ".join(row["label"] for row in binding))
    return list(zip(called, given_by, strict=True))


def later_calls(line, rows, k, gone):
    """The rule again, on those who remain. A running share keeps its first call order."""
    if of_kind(rows, "running_share"):
        return [call for call in calls(line, rows, len(line)) if call[0] not in gone][:k]
    return calls([person for person in line if person["id"] not in gone], rows, k)
