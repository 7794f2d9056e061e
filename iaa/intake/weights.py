"""An application's score from its program's weights."""

from dataclasses import dataclass

import numpy as np

from iaa.core.exact import MAX_DECIMALS, Bools, Floats, Ints
from iaa.errors import InputError, Note
from iaa.reading.numbers import coded, read_numbers
from iaa.reading.table import Table, blank
from iaa.settings.programs import ProgramColumns


def numbers_or_nan(table: Table, name: str, no_score: tuple[str, ...] = ()) -> Floats:
    values = read_numbers(table, name).values
    return np.where(np.isfinite(values) & ~coded(table, name, values, no_score), values, np.nan)


@dataclass(frozen=True, eq=False)
class Weights:
    """Programs by tests."""

    tests: tuple[str, ...]
    shares: Floats  # NaN where a weight cannot be read
    optional: Bools  # of these, only the best counts
    notes: list[Note]

    @classmethod
    def read(cls, programs: Table, columns: ProgramColumns) -> "Weights":
        """They are per cent if they usually add up to more than 20, and else plain factors."""
        shares = np.column_stack(
            [np.where(blank(programs.text(name)), 0, numbers_or_nan(programs, name)) for name in columns.weights]
        )
        if not (sums := np.nansum(shares, axis=1)).any():
            raise InputError("The programs' weight columns hold no numbers.", "Choose the columns of weights.")
        in_per_cent = np.median(sums[sums != 0]) > 20
        shares = shares / (100 if in_per_cent else 1)
        either = np.isin(columns.weights, columns.either) & (shares != 0)
        with_one = np.where(either, 0, shares).sum(axis=1) + np.where(either, shares, 0).max(axis=1)
        optional = either & (with_one < 1.001)[:, None] & (shares.sum(axis=1) > 1.001)[:, None]
        totals = np.where(optional.sum(axis=1) > 0, with_one, shares.sum(axis=1))

        odd = (np.abs(totals - 1) > 0.011) & (in_per_cent or np.nanmax(shares) <= 1)
        faults = {
            "A weight cannot be read, so the program's applications have no score": np.isnan(totals),
            f"A test may be misnamed, as the weights of {', '.join(columns.weights)} do not add up to 100%": odd,
        }
        name = programs.origins[0].name
        notes = [
            Note(f"{name}: {text}", programs.row_numbers[rows], warning=True)
            for text, rows in faults.items()
            if rows.any()
        ]
        return cls(columns.weights, shares, optional, notes)

    def scores(self, applicants: Table, no_score: tuple[str, ...], person: Ints, row: Ints) -> Floats:
        """NaN where a needed test is missing. `row` is the program's."""
        required, best = np.zeros(len(person)), np.where(self.optional.sum(axis=1)[row] > 0, np.nan, 0)
        for index, name in enumerate(self.tests):
            weight, optional = self.shares[row, index], self.optional[row, index]
            part = np.where(weight == 0, 0, weight * numbers_or_nan(applicants, name, no_score)[person])
            required += np.where(optional, 0, part)
            best = np.where(optional, np.fmax(best, part), best)
        return np.where(np.abs(self.shares).sum(axis=1)[row] > 0, np.round(required + best, MAX_DECIMALS), np.nan)
