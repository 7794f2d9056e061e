"""Each applicant's letter about the single list: which parts of the wording it has, and in what order."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa

from iaa.analysis.person import Ties, ties
from iaa.core.exact import Bools, Ints
from iaa.decide.offers import Offers
from iaa.intake.applicants.read import Applicants
from iaa.intake.applicants.unranked import Ground
from iaa.settings.design import Settings
from iaa.words.letters.by_groups import ByGroups
from iaa.words.letters.by_rule import ByRule
from iaa.words.letters.drafts import Drafts
from iaa.words.letters.template import Template

_PARTS = {Ground.NO_SCORE: "no score", Ground.MINIMUM: "under the minimum", Ground.NOT_ELIGIBLE: "not eligible"}


@dataclass(frozen=True, eq=False)
class Letters:
    """As of the round of `offers`. No letter has a figure about fewer than `hide_under` people, but its reader's."""

    offers: Offers
    template: Template
    hide_under: int

    def to(self, rows: Ints) -> pa.Array:
        """The letters to these rows of the applicants' table."""
        design = self.offers.design
        applicants = self.applicants
        drafts = Drafts(self.template, applicants.table, applicants.ids, rows)
        people = applicants.people[rows]  # −1 for those not ranked, whom `competing` leaves out
        competing = (people >= 0) & ~self.offers.withdrawn[people]
        by_lottery = competing & self._by_lottery[people]
        columns = ", ".join(applicants.table.name(rule.column) for rule in self.settings.tie_breaks)

        drafts.add("opening")
        reason = self._reason(drafts.blank(), people, competing)
        for part, readers in self.kinds.items():
            drafts.add(part, readers[rows], reason_in_words=reason)  # {reason} may be an office's column
        self._add_why_not_ranked(drafts, rows)
        self._explanation.add_figures(drafts, people, competing)
        drafts.add("tie-break", competing & self._by_tie_break[people], columns=columns)
        drafts.add("lottery", by_lottery)
        self._explanation.add_place(drafts, people, competing & self.offers.waiting[people])
        drafts.add("closing")
        # Everybody in a small group gets the footnote, so that it does not show who among them was tied.
        in_small_group = competing & ~self._explanation.may_hear_of_ties[people]
        drafts.add_footnote(design.frontier.pool.ties, people, by_lottery | in_small_group)
        return drafts.letters()

    @property
    def applicants(self) -> Applicants:
        return self.offers.applicants

    @property
    def settings(self) -> Settings:
        return self.offers.design.settings

    @property
    def new_rows(self) -> Ints:
        """Of those who got an offer in the last round, best first."""
        return self.applicants.rows[self.offers.newcomers]

    @cached_property
    def kinds(self) -> dict[str, Bools]:
        """For the part that gives each decision, the rows of the table that get it."""
        offers = self.offers
        people = self.applicants.people
        ranked = people >= 0
        holds = ranked & offers.holds[people]
        return {
            "admitted": holds & (offers.offered_in[people] == 0),
            "later offer": holds & (offers.offered_in[people] > 0),
            "waiting": ranked & offers.waiting[people],
            "not ranked": ~ranked,
            "withdrawn": ranked & offers.withdrawn[people],
        }

    def _reason(self, sentence: Drafts, people: Ints, competing: Bools) -> pa.Array:
        """The first reason that applies to each reader."""
        holds = self.offers.holds[people]
        reasons = {
            "lottery at another seat": self._by_lottery[people] & self._ties.by_others_lottery[people],
            "won the lottery": self._by_lottery[people] & holds,
            "lost the lottery": self._by_lottery[people],
            "won the tie-break": self._by_tie_break[people] & holds,
            "lost the tie-break": self._by_tie_break[people],
            **self._explanation.reasons(people),
        }
        unexplained = competing
        for name, applies in reasons.items():
            sentence.add(f"reason: {name}", unexplained & applies)
            unexplained = unexplained & ~applies
        return sentence.letters()

    def _add_why_not_ranked(self, drafts: Drafts, rows: Ints) -> None:
        minimum = self.template.number(self.settings.minimum_score or 0)
        for reason, unranked in self.applicants.unranked.items():
            drafts.add(_PARTS[reason.ground], np.isin(rows, unranked), column=reason.column, minimum=minimum)

    @cached_property
    def _explanation(self) -> ByGroups | ByRule:
        if self.offers.calls:
            return ByRule(self.offers, self.offers.calls, self.template, self.hide_under)
        return ByGroups(self.offers, self.template, self.hide_under, self._ties)

    @cached_property
    def _ties(self) -> Ties:
        return ties(self.offers)

    @cached_property
    def _by_lottery(self) -> Bools:
        return self._ties.by_lottery & self._explanation.may_hear_of_ties

    @cached_property
    def _by_tie_break(self) -> Bools:
        return self._ties.by_tie_break & self._explanation.may_hear_of_ties
