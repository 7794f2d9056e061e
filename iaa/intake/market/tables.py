"""The files of a placement, as tables."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Floats
from iaa.intake.applicants.read import read_sources
from iaa.reading.numbers import read_numbers
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.table import Origin, Table
from iaa.settings.design import Settings
from iaa.settings.reading import Reading


@dataclass(frozen=True)
class Tables:
    applicants: Table  # with any joined file
    applications: Table | None = None
    programs: Table | None = None

    @classmethod
    def read(
        cls, sources: Mapping[str, Source], question: Settings, applications: Reading, programs: Reading
    ) -> "Tables":
        """`sources` go by the parts that they play, as in `origins`."""
        applicants = read_sources([sources[role] for role in ("applicants", "join") if role in sources], question)
        others = {}
        for role, reading in (("applications", applications), ("programs", programs)):
            if role in sources:
                others[role] = read_table(sources[role], reading, f"{role}_")
        return cls(applicants, **others)

    @property
    def listing(self) -> Table:
        """The table that lists the choices."""
        return self.applicants if self.applications is None else self.applications

    @property
    def catalogue(self) -> Table:
        """The table that describes the programs."""
        return self.listing if self.programs is None else self.programs

    @property
    def given(self) -> list[Table]:
        return [table for table in (self.applicants, self.applications, self.programs) if table is not None]

    @property
    def origins(self) -> dict[str, Origin]:
        """Each file, by the part that it plays."""
        origins = dict(zip(("applicants", "join"), self.applicants.origins, strict=False))
        if self.applications is not None:
            origins["applications"] = self.applications.origins[0]
        if self.programs is not None:
            origins["programs"] = self.programs.origins[0]
        return origins

    @property
    def digests(self) -> list[str]:
        return [origin.digest for origin in self.origins.values()]


def numbers_or_nan(table: Table, name: str) -> Floats:
    values = read_numbers(table, name).values
    return np.where(np.isfinite(values), values, np.nan)
