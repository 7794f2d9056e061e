"""Each kind of rule, read word for word from its definition. Slow, and it shares no code with iaa.

People are dicts. A row is a dict of its cells, with a list of values for each column that it names.
"""

import math
from fractions import Fraction
from hashlib import sha256

COLUMNS = ("group", "town")


def best_first(people, seed, sign):
    def order(person):
        ticket = sha256(f"{seed}:{person['id']}".encode()).hexdigest()
        return -sign * person["score"], -person["age"], ticket

    return sorted(people, key=order)


def covers(row, person):
    def meets(column):
        return not row[column] or person[column] in row[column] or ("(outside)" in row[column] and person["outside"])

    return all(map(meets, COLUMNS))


def by_points(line, rows, k, sign):
    def total(person):
        return person["score"] + sum(Fraction(row["points"]) for row in rows if covers(row, person))

    called = sorted(line, key=lambda person: -sign * total(person))[:k]
    return [(p["id"], " + ".join(row["label"] for row in rows if covers(row, p)) or "score") for p in called]


def exact_seats(row, k):
    text = row["seats"]
    return Fraction(text[:-1]) * k / 100 if text.endswith("%") else Fraction(text)


def by_seats(line, rows, k):
    waiting, called = list(line), []

    def give_one_seat(row):
        for person in waiting:
            if covers(row, person) and len(called) < k:
                waiting.remove(person)
                called.append((person["id"], row["label"]))
                return True
        return False

    unfilled = []
    for row in rows:
        for _ in range(math.floor(exact_seats(row, k) + Fraction(1, 2))):
            if not give_one_seat(row):
                unfilled.append(row)
    by_label = {row["label"]: row for row in rows}
    for row in unfilled:
        for label in row["unfilled_to"]:
            if give_one_seat(by_label[label]):
                break
    return called + [(person["id"], "score") for person in waiting[: k - len(called)]]


def by_running_share(line, rows, k):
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
        given_by.append(" + ".join(row["label"] for row in binding) or "score")
    return [(person["id"], label) for person, label in zip(called, given_by, strict=True)][:k]
