"""The method, straight from its definition, in exact fractions and with no thought for speed."""

from collections import Counter
from fractions import Fraction
from hashlib import sha256
from itertools import permutations, product


class Reference:
    def __init__(self, rows, seats, min_class_size, seed, measure="classes", protect=(), population=None):
        people = [
            (-Fraction(str(score)), sha256(f"{seed}:{name}".encode()).hexdigest(), name, group)
            for name, score, group in rows
        ]
        people.sort()
        self.people = people
        sizes = Counter(group for *_, group in people)
        self.classes = {
            name: [person for person in people if person[3] == name]
            for name in sorted(sizes)
            if name and sizes[name] >= min_class_size
        }
        self.outside = {name for _, _, name, group in people[:seats] if group not in self.classes}
        self.start = {name: sum(person[3] == name for person in people[:seats]) for name in self.classes}
        self.seats = sum(self.start.values())
        self.measure = measure
        self.bases = {name: len(members) for name, members in self.classes.items()}
        if population:
            self.bases = {
                count.values[0]: count.population for count in population.counts if count.values[0] in self.classes
            }
        self.target = Fraction(self.seats, sum(self.bases.values()) or 1)
        protected = {value for selection in protect for value in selection.values}
        self.floors = {name: self.start[name] if name in protected else 0 for name in self.classes}

    def total(self, held):
        return -sum(person[0] for name, count in held.items() for person in self.classes[name][:count])

    def discrepancy(self, held):
        gaps = {name: Fraction(count, self.bases[name]) - self.target for name, count in held.items()}
        if self.measure == "classes":
            return sum(map(abs, gaps.values()))
        power = {"people": 1, "furthest": 2}[self.measure]
        return sum(Fraction(self.bases[name], sum(self.bases.values())) * abs(gaps[name]) ** power for name in gaps)

    def passed_over(self, held):
        def loses_to(person, own, other):
            better_served = Fraction(held[other] - 1, self.bases[other]) >= Fraction(held[own] + 1, self.bases[own])
            return better_served and person[0] < self.classes[other][held[other] - 1][0]

        refused = [(person, name) for name, members in self.classes.items() for person in members[held[name] :]]
        return sum(any(loses_to(person, own, other) for other in self.classes) for person, own in refused)

    def objective(self, held, lam):
        return self.total(held) - lam * self.discrepancy(held)

    def solutions(self):
        for counts in product(*(range(self.floors[name], len(members) + 1) for name, members in self.classes.items())):
            if sum(counts) == self.seats:
                yield dict(zip(self.classes, counts, strict=True))

    def optimum(self, lam):
        return max(self.objective(held, lam) for held in self.solutions())

    def admitted(self, held):
        return self.outside | {person[2] for name, count in held.items() for person in self.classes[name][:count]}

    def steps(self):
        """(λ, seats per class) for each step, trying every pair of classes for each move."""
        lam, held = Fraction(0), self.start
        while True:
            yield lam, held
            moves = []
            for a, b in permutations(self.classes, 2):
                if held[a] == self.floors[a] or held[b] == len(self.classes[b]):
                    continue
                moved = held | {a: held[a] - 1, b: held[b] + 1}
                if (relief := self.discrepancy(held) - self.discrepancy(moved)) > 0:
                    leaver, joiner = self.classes[a][held[a] - 1], self.classes[b][held[b]]
                    order = (-leaver[0], -int(leaver[1], 16), joiner[:2])
                    moves.append((((self.total(held) - self.total(moved)) / relief, -relief, order), moved))
            if not moves:
                return
            (lam, *_), held = min(moves, key=lambda move: move[0])
