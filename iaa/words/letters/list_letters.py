"""Each applicant's letter about the single list: which parts of the wording it has, and what fills them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa

from iaa.analysis.disclosure import publishable
from iaa.analysis.person import Ties, ties
from iaa.core.exact import Bools, Ints
from iaa.core.pool import NOT_STATED
from iaa.decide.offers import Offers
from iaa.intake.applicants.unranked import Ground
from iaa.words.letters.drafts import Drafts, picked
from iaa.words.letters.group_names import group_names
from iaa.words.letters.template import Template

KIND = "list"
_PARTS = {Ground.NO_SCORE: "no score", Ground.MINIMUM: "under the minimum", Ground.NOT_ELIGIBLE: "not eligible"}


@dataclass(frozen=True, eq=False)
class Letters:
    """A small class gets no figures in its letters. One that the report hides for its sake gets no counts."""

    offers: Offers
    template: Template
    hide_under: int

    def to(self, rows: Ints) -> pa.Array:
        """The letters to these rows of the applicants' table."""
        applicants = self.offers.design.applicants
        drafts = Drafts(self.template, applicants.table, applicants.ids, rows)
        people = applicants.people[rows]  # −1 for those not ranked, whom the masks below leave out
        ranked = people >= 0
        competing = ranked & ~self.offers.withdrawn[people]

        drafts.add("opening")
        for part, readers in self.kinds.items():
            drafts.add(part, readers[rows])
        self._why_not_ranked(drafts, rows)
        self._how_decided(drafts, people, competing)
        self._tie(drafts, people, competing)
        self._place(drafts, people, competing)
        drafts.add("closing")
        self._footnote(drafts, people, competing)
        return drafts.letters()

    @cached_property
    def kinds(self) -> dict[str, Bools]:
        """For the part that gives each decision, the rows of the table that get it."""
        offers = self.offers
        people = offers.design.applicants.people
        ranked = people >= 0
        holds = ranked & offers.holds[people]
        return {
            "admitted": holds & (offers.offered_in[people] == 0),
            "later offer": holds & (offers.offered_in[people] > 0),
            "waiting": ranked & offers.waiting[people],
            "not ranked": ~ranked,
            "withdrawn": ranked & offers.withdrawn[people],
        }

    def _why_not_ranked(self, drafts: Drafts, rows: Ints) -> None:
        design = self.offers.design
        minimum = self.template.number(design.settings.minimum_score or 0)
        for reason, unranked in design.applicants.unranked.items():
            drafts.add(_PARTS[reason.ground], np.isin(rows, unranked), column=reason.column, minimum=minimum)

    def _how_decided(self, drafts: Drafts, people: Ints, competing: Bools) -> None:
        offers, frontier = self.offers, self.offers.design.frontier
        pool, groups = frontier.pool, frontier.groups[people]
        score = drafts.scores(pool.scores[people], pool.scale)
        inside = competing & (groups < frontier.count)
        shown = inside & self._figures_shown[groups]
        seats = offers.group_seats[groups]
        without_counts = inside & ~shown & self._large[groups] & (seats > 0)

        group = picked(self._group_names, groups)
        drafts.add("group", inside & ~shown & ~without_counts, score=score, group=group)
        drafts.add("group", shown | without_counts, end=" ", score=score, group=group)
        last_score = drafts.scores(pool.scores[offers.last_admitted[groups]], pool.scale)
        applicants = drafts.counts(self._remaining[groups])
        drafts.add("cut-off", shown & (seats > 0), seats=drafts.counts(seats), applicants=applicants, cutoff=last_score)
        drafts.add("cut-off alone", without_counts, cutoff=last_score)
        drafts.add("no seats", shown & (seats == 0))

        not_stated = pool.classes[people] == NOT_STATED
        cutoff = drafts.scores(np.full(len(people), frontier.cutoff), pool.scale)
        drafts.add("not stated", competing & not_stated, score=score, cutoff=cutoff)
        drafts.add("small group", competing & ~inside & ~not_stated, score=score, cutoff=cutoff)

    def _tie(self, drafts: Drafts, people: Ints, competing: Bools) -> None:
        design, found = self.offers.design, self._ties
        groups = design.frontier.groups[people]
        told = competing & self._may_hear_of_ties[people]
        columns = ", ".join(design.applicants.table.name(rule.column) for rule in design.settings.tie_breaks)
        drafts.add(
            "tie",
            competing & self._figures_shown[groups] & found.in_group[people],
            end=" ",
            tied=drafts.counts(found.tied[groups]),
            seats=drafts.counts(found.admitted[groups]),
        )
        drafts.add("tie-break", told & found.by_tie_break[people], columns=columns)
        drafts.add("lottery", told & found.by_lottery[people])

    def _place(self, drafts: Drafts, people: Ints, competing: Bools) -> None:
        """In a group of a few, a place in the queue would tell how the others fared."""
        frontier = self.offers.design.frontier
        groups = frontier.groups[people]
        told = competing & self.offers.waiting[people] & self._large[groups]
        place = drafts.counts(self.offers.places[people])
        drafts.add("place in group", told & (groups < frontier.count), place=place)
        drafts.add("place by score", told & (groups == frontier.count), place=place)

    def _footnote(self, drafts: Drafts, people: Ints, competing: Bools) -> None:
        """Those who may not hear of a tie all get the footnote, so that it gives none away."""
        told = competing & (self._ties.by_lottery[people] | ~self._may_hear_of_ties[people])
        drafts.add_footnote(self.offers.design.frontier.pool.ties, people, told)

    @cached_property
    def _ties(self) -> Ties:
        return ties(self.offers)

    @cached_property
    def _remaining(self) -> Ints:
        return self.offers.by_group(~self.offers.withdrawn)

    @cached_property
    def _large(self) -> Bools:
        """For each group. Withdrawals can make a class small that was not."""
        return self._remaining >= self.hide_under

    @cached_property
    def _figures_shown(self) -> Bools:
        shown, _ = publishable(self.offers.design.policy, self.hide_under)
        return np.append(shown, False) & self._large

    @cached_property
    def _may_hear_of_ties(self) -> Bools:
        """To hear of a tie is to learn the cut-off. Outside the policy, the first list's is public."""
        frontier = self.offers.design.frontier
        outside = frontier.groups == frontier.count
        return self._large[frontier.groups] | (outside & (frontier.pool.scores == frontier.cutoff))

    @cached_property
    def _group_names(self) -> list[str]:
        design = self.offers.design
        names = group_names(self.template, design.frontier.pool, design.settings.attributes)
        return [*(names[index] for index in design.frontier.inside), ""]
