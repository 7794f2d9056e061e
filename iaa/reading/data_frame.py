"""A DataFrame to a table."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from iaa.errors import InputError
from iaa.reading.column_types import from_series
from iaa.reading.limits import check_shape
from iaa.reading.table import Table

if TYPE_CHECKING:
    import pandas as pd


def table_of(frame: "pd.DataFrame", needed: Iterable[str] | None = None, optional: Iterable[str] = ()) -> Table:
    """Only the named columns are converted and can be used, as a frame may hold much else. None means all."""
    if not len(frame):
        raise InputError("The DataFrame has no rows.", "Give one row for each applicant.")
    check_shape(rows=len(frame))
    table = Table(list(map(str, frame.columns)), [None] * frame.shape[1], np.arange(len(frame)) + 1)
    wanted = range(frame.shape[1]) if needed is None else map(table.index, needed)
    for index in {*wanted, *map(table.find, optional)}:
        if index is not None:
            table.columns[index] = from_series(frame.iloc[:, index])
    return table
