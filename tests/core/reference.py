"""The method, straight from its definition, in exact fractions and with no thought for speed."""

from collections import Counter
from fractions import Fraction
from hashlib import sha256
from itertools import permutations, product


class Reference:
    def __init__(self, rows, seats, min_class_size, seed):
        people = [
            (-Fraction(str(score)), sha256(f"{seed}:{name}".encode()).hexdigest(), name, group)
            for name, score, group in rows
        ]
        people.sort()
        sizes = Counter(group for *_, group in people)
        self.classes = {
            name: [person for person in people if person[3] == name]
            for name in sorted(sizes)
            if name and sizes[name] >= min_class_size
        }
        self.outside = {name for _, _, name, group in people[:seats] if group not in self.classes}
        self.start = {name: sum(person[3] == name for person in people[:seats]) for name in self.classes}
        self.seats = sum(self.start.values())
        self.target = Fraction(self.seats, sum(map(len, self.classes.values())) or 1)

    def total(self, held):
        return -sum(person[0] for name, count in held.items() for person in self.classes[name][:count])

    def discrepancy(self, held):
        return sum(abs(Fraction(count, len(self.classes[name])) - self.target) for name, count in held.items())

    def objective(self, held, lam):
        return self.total(held) - lam * self.discrepancy(held)

    def solutions(self):
        for counts in product(*(range(len(members) + 1) for members in self.classes.values())):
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
                if held[a] == 0 or held[b] == len(self.classes[b]):
                    continue
                moved = held | {a: held[a] - 1, b: held[b] + 1}
                if (relief := self.discrepancy(held) - self.discrepancy(moved)) > 0:
                    leaver, joiner = self.classes[a][held[a] - 1], self.classes[b][held[b]]
                    order = (-leaver[0], -int(leaver[1], 16), joiner[:2])
                    moves.append((((self.total(held) - self.total(moved)) / relief, -relief, order), moved))
            if not moves:
                return
            (lam, *_), held = min(moves, key=lambda move: move[0])
