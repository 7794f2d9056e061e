"""The Python interface: a DataFrame in, a boolean Series out."""

import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from iaa.analysis.list_figures import figures_of
from iaa.analysis.passed_over import passed_over
from iaa.core.exact import Ints
from iaa.decide.design import Design, seats_of
from iaa.decide.offers import Offers
from iaa.decide.rules import rule_list
from iaa.errors import InputError, listing, require
from iaa.intake.applicants.read import read_applicants
from iaa.intake.population import read_population
from iaa.intake.rules.coverage import Coverage
from iaa.intake.rules.read import read_rule
from iaa.output.design.summary import class_summaries
from iaa.reading.data_frame import table_of
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute, Minimum, Population, ScorePart, Selection, TieBreak
from iaa.settings.typed import typed_minimum


class Policy:
    """One admitted list. Get it from `Frontier.within` or `Frontier.at`."""

    def __init__(self, design: Design, index: pd.Index) -> None:
        self._design, self._index = design, index

    @property
    def admitted(self) -> pd.Series:
        """True for the admitted, on the DataFrame's index."""
        return pd.Series(self._design.admitted_rows, index=self._index, name="admitted")

    @property
    def lam(self) -> float:
        return float(self._design.policy.lam)

    @property
    def utility_decrease(self) -> float:
        return self._design.policy.decrease

    @property
    def mean_score(self) -> float:
        return figures_of(self._design).mean_score

    @property
    def average_discrepancy(self) -> float:
        return figures_of(self._design).average_discrepancy

    @property
    def passed_over(self) -> int:
        """How many are refused while a lower score gets in from a class that is admitted more often."""
        return passed_over(self._design.policy).count

    @property
    def classes(self) -> list[dict[str, Any]]:
        """The classes inside the policy, as in `iaa design --json`."""
        return class_summaries(figures_of(self._design))

    def after(self, withdrawn: Iterable[Hashable]) -> pd.Series:
        """True for those who hold an offer once the applicants with these index labels have withdrawn.

        Their seats are filled under this policy's terms, and no offer is taken back.
        """
        people = self._design.applicants.people[_positions(self._index, withdrawn)]
        offers = Offers.first(self._design).after(people[people >= 0])  # the unranked have nothing to give up
        return pd.Series(offers.admitted_rows, index=self._index, name="admitted")


class Frontier:
    """The optimal list for every λ. Get it from `iaa.frontier`."""

    def __init__(self, design: Design, index: pd.Index) -> None:
        self._design, self._index = design, index

    @property
    def notes(self) -> list[str]:
        """What was noticed in the data, such as rows with no score."""
        return [str(note) for note in self._design.notes]

    def within(self, max_decrease: float) -> Policy:
        """The frontier's last list that lowers the mean score by at most this much.

        No list is both as good in score and closer to parity. One off the frontier may come a little closer
        by spending what is left of the allowance.
        """
        return Policy(self._design.choosing(max_decrease=max_decrease), self._index)

    def at(self, lam: float) -> Policy:
        """The first list that is optimal at this λ."""
        return Policy(self._design.choosing(lam=lam), self._index)


def frontier(
    applicants: pd.DataFrame,
    score: str | Mapping[str, float],
    by: str | Sequence[str],
    *,
    rate: float | None = None,
    seats: int | None = None,
    id: str | None = None,
    seed: int = 0,
    min_class_size: int = 3,
    count_not_stated: bool = False,
    lower_is_better: bool = False,
    minimum_score: float | None = None,
    tie_breaks: Sequence[str] = (),
    measure: str = "classes",
    protect: Mapping[str, Any] | None = None,
    population: pd.DataFrame | None = None,
    at_least: Mapping[str, Mapping[Any, int | str]] | None = None,
) -> Frontier:
    """Compute the frontier. `score` is a column or weights by column; give `rate` or `seats`.

    `protect` gives values by attribute. `population` has the attributes' columns and `population`.
    `at_least` gives minimums, in seats or per cents: `{"sex": {"female": "40%"}, "income": {"low|medium": 120}}`.

    Raises `InputError`, with the cause and the fix, where the data or an argument cannot be used.
    """
    settings = Settings(
        score=_score(score),
        attributes=tuple(map(Attribute, _names(by))),
        rate=rate,
        seats=seats,
        id=id,
        seed=seed,
        min_class_size=min_class_size,
        count_not_stated=count_not_stated,
        lower_is_better=lower_is_better,
        minimum_score=minimum_score,
        tie_breaks=tuple(map(TieBreak, _names(tie_breaks))),
        measure=measure,
        protect=tuple(_selection(column, values) for column, values in (protect or {}).items()),
        population=None if population is None else _population(population, _names(by)),
        at_least=() if at_least is None else _minimums(at_least),
    )
    table = table_of(applicants, [*_names(score), *_names(by), *_names(tie_breaks)], [id or "id"])
    return Frontier(Design.solve(read_applicants(table, settings), settings), applicants.index)


def apply_rule(
    applicants: pd.DataFrame,
    rule: pd.DataFrame,
    score: str | Mapping[str, float],
    *,
    rate: float | None = None,
    seats: int | None = None,
    id: str | None = None,
    seed: int = 0,
    lower_is_better: bool = False,
    tie_breaks: Sequence[str] = (),
) -> pd.DataFrame:
    """Apply a rule's table. Returns `admitted`, `given_by` and `call_order`, on the applicants' index.

    Where the rule names `(outside)`, its columns are taken as the protected attributes.
    """
    if not isinstance(rule, pd.DataFrame) or not len(rule):
        raise InputError("The rule is not a DataFrame with rows.", "Give its table, with points, seats or a share.")
    written = read_rule(table_of(rule))
    table = table_of(applicants, [*_names(score), *_names(tie_breaks)], [id or "id", *written.columns])
    named = [column for column in written.columns if table.find(column) is not None]  # others are refused by row
    settings = Settings(
        score=_score(score),
        attributes=tuple(map(Attribute, named)) if written.names_the_outside else (),
        rate=rate,
        seats=seats,
        id=id,
        seed=seed,
        lower_is_better=lower_is_better,
        tie_breaks=tuple(map(TieBreak, _names(tie_breaks))),
    )
    ranked = read_applicants(table, settings)
    calls = rule_list.apply_rule(written, Coverage(ranked, settings), seats_of(len(ranked.pool), settings))
    for note in calls.notes:
        warnings.warn(str(note), stacklevel=2)
    frame = pa.table(calls.columns(ranked)).to_pandas(types_mapper={pa.int64(): pd.Int64Dtype()}.get)
    frame.insert(0, "admitted", frame["call_order"].notna())
    return frame.set_axis(applicants.index)


def _positions(index: pd.Index, labels: Iterable[Hashable]) -> Ints:
    wanted = [labels] if isinstance(labels, str) else list(labels)
    if any(isinstance(label, bool | np.bool_) for label in wanted):
        raise InputError("True and False are not index labels.", "Give the labels, such as frame.index[mask].")
    if not index.is_unique:
        raise InputError("The DataFrame's index repeats labels.", "Give each applicant their own, and solve again.")
    positions: Ints = index.get_indexer(wanted)
    if unknown := [label for label, position in zip(wanted, positions, strict=True) if position < 0]:
        raise InputError(f"The DataFrame's index lacks {listing(unknown, 'label')}.", "Give index labels, not IDs.")
    return positions


def _names(columns: str | Iterable[str]) -> list[str]:
    return list(map(str, columns)) if pd.api.types.is_list_like(columns) else [str(columns)]


def _score(score: str | Mapping[str, float]) -> tuple[ScorePart, ...]:
    weights = score if isinstance(score, Mapping) else {score: 1.0}
    return tuple(ScorePart(str(column), weight) for column, weight in weights.items())


def _selection(column: str, values: Any) -> Selection:
    listed = values if pd.api.types.is_list_like(values) else [values]
    return Selection(str(column), tuple(map(str, listed)))


def _minimums(at_least: Mapping[str, Mapping[Any, int | str]]) -> tuple[Minimum, ...]:
    is_nested = isinstance(at_least, Mapping) and all(isinstance(amounts, Mapping) for amounts in at_least.values())
    require(is_nested, "`at_least` cannot be read.", 'Write it like {"sex": {"female": "40%"}}.')
    minimums = []
    for column, amounts in at_least.items():
        for values, amount in amounts.items():
            either = "|".join(_selection(column, values).values)
            minimums.append(typed_minimum(str(amount).removesuffix(".0"), str(column), either))
    return tuple(minimums)


def _population(counts: pd.DataFrame, attributes: list[str]) -> Population:
    if not isinstance(counts, pd.DataFrame):
        raise InputError("The population is not a DataFrame.", "Give the attributes' columns and `population`.")
    return read_population(table_of(counts), attributes)
