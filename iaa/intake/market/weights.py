"""An application's score from its program's weights."""

import re
from dataclasses import dataclass

import numpy as np

from iaa.core.exact import MAX_DECIMALS, Bools, Floats, Ints
from iaa.errors import InputError, Note, listing
from iaa.intake.market.program_list import ProgramList
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table
from iaa.settings.placement import ProgramColumns

_WHOLE = 1.001  # 100%, with room for rounding


@dataclass(frozen=True, eq=False)
class Weights:
    """Programs by tests."""

    shares: Floats  # NaN where a weight cannot be read
    elective: Bools  # of these, only the best counts
    notes: list[Note]

    @classmethod
    def read(cls, programs: ProgramList, columns: ProgramColumns) -> "Weights":
        """They are per cent if they usually add up to more than 20, and else plain factors."""
        names = [weight.column for weight in columns.weights]
        shares = np.column_stack([programs.numbers(name, "weights", default=0) for name in names])
        sums = np.nansum(shares, axis=1)
        if not sums.any():
            raise InputError("The programs' weight columns hold no numbers.", "Choose the columns of weights.")
        in_per_cent = np.median(sums[sums != 0]) > 20
        if in_per_cent:
            shares = shares / 100

        either = _named_as_either(columns) & (shares != 0)
        with_all = shares.sum(axis=1)
        with_one = np.where(either, 0, shares).sum(axis=1) + np.where(either, shares, 0).max(axis=1)
        takes_one = (with_all > _WHOLE) & (with_one < _WHOLE)
        totals = np.where(takes_one, with_one, with_all)

        notes = programs.note("A weight cannot be read, so the program's applications have no score", np.isnan(totals))
        if in_per_cent or np.nanmax(shares) <= 1:
            text = f"A test may be misnamed, as the weights of {', '.join(names)} do not add up to 100%"
            notes += programs.note(text, np.abs(totals - 1) > 0.011)
        return cls(shares, either & takes_one[:, None], notes)

    def scores(self, tests: list[Floats], program: Ints) -> Floats:
        """From each application's results in the tests. NaN where a needed one is missing."""
        required = np.zeros(len(program))
        best_elective = np.where(self.elective[program].any(axis=1), np.nan, 0)
        for index, results in enumerate(tests):
            share = self.shares[program, index]
            elective = self.elective[program, index]
            part = np.where(share == 0, 0, share * results)
            required += np.where(elective, 0, part)
            best_elective = np.where(elective, np.fmax(best_elective, part), best_elective)
        has_weights = np.abs(self.shares).sum(axis=1) > 0
        return np.where(has_weights[program], np.round(required + best_elective, MAX_DECIMALS), np.nan)


def idle_weights_notes(programs: Table | None) -> list[Note]:
    """For a run that uses no weights. Those named apart from their tests are not found by themselves."""
    if programs is None:
        return []
    idle = [name for name in programs.names if re.search("weight|porc|ponder|peso", loose_name_key(name))]
    if not idle:
        return []
    text = f"{listing(idle, '', 6)} may be weights, but are not used. To use them, name each with its test."
    return [Note(text, warning=True).about(programs.origins[0].name)]


def _named_as_either(columns: ProgramColumns) -> Bools:
    """A test may be named by its weight's column or by its own."""
    either = set(map(loose_name_key, columns.either))
    return np.array([bool(either & {loose_name_key(w.column), loose_name_key(w.test)}) for w in columns.weights])
