"""The parts of a letter that explain a designed policy. To an applicant, a class is a “group”.

A small group's letters give none of its figures. A large group that the report hides, to cover a small one,
learns its cut-off but not its counts.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from iaa.analysis.disclosure import publishable
from iaa.analysis.list_figures import figures_of
from iaa.analysis.passed_over import passed_over_for_minimums
from iaa.analysis.person import Ties
from iaa.core.exact import Bools, Ints
from iaa.core.pool import NOT_STATED
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.words.letters.drafts import Drafts, picked
from iaa.words.letters.group_names import group_names, whom
from iaa.words.letters.template import Template


@dataclass(frozen=True, eq=False)
class ByGroups:
    offers: Offers
    template: Template
    hide_under: int
    ties: Ties

    def reasons(self, people: Ints) -> dict[str, Bools]:
        """For each reason, the readers to whom it may apply. The first that does is given."""
        offers = self.offers
        frontier = offers.design.frontier
        groups = frontier.groups[people]
        holds = offers.holds[people]
        inside = groups < frontier.count
        under_cutoff = (offers.group_seats[groups] > 0) & (frontier.pool.scores[people] < offers.last_scores[groups])
        return {
            "minimum for you": holds & self._decided_by_minimums[people],
            "minimum for others": self._decided_by_minimums[people],
            "within the seats": holds & inside,
            "enough": holds,
            "better scores": inside & self._large[groups] & under_cutoff,
            "not enough": ~holds,
        }

    def add_figures(self, drafts: Drafts, people: Ints, competing: Bools) -> None:
        frontier = self.offers.design.frontier
        pool = frontier.pool
        groups = frontier.groups[people]
        score = drafts.scores(pool.scores[people], pool.scale)
        inside = competing & (groups < frontier.count)
        seats = self.offers.group_seats[groups]
        with_counts = inside & self._counts_shown[groups]
        with_cutoff = inside & self._large[groups] & (seats > 0)

        group = picked(self._group_names, groups)
        cutoff = drafts.scores(self.offers.last_scores[groups], pool.scale)
        counts = {"seats": drafts.counts(seats), "applicants": drafts.counts(self._remaining[groups])}
        drafts.add("group", inside & ~with_counts & ~with_cutoff, score=score, group=group)
        drafts.add("group", with_counts | with_cutoff, end=" ", score=score, group=group)
        drafts.add("cut-off", with_counts & with_cutoff, cutoff=cutoff, **counts)
        drafts.add("cut-off alone", with_cutoff & ~with_counts, cutoff=cutoff)
        drafts.add("no seats", with_counts & ~with_cutoff)

        not_stated = pool.classes[people] == NOT_STATED
        common_cutoff = drafts.scores(np.full(len(people), frontier.cutoff), pool.scale)
        drafts.add("not stated", competing & not_stated, score=score, cutoff=common_cutoff)
        drafts.add("small group", competing & ~inside & ~not_stated, score=score, cutoff=common_cutoff)

        if self.offers.design.settings.at_least:
            drafts.add("minimums", competing & self._decided_by_minimums[people], minimums=self._minimums_in_words)

        tied = drafts.counts(self.ties.tied[groups])
        tied_admitted = drafts.counts(self.ties.admitted[groups])
        drafts.add("tie", with_counts & self.ties.in_group[people], end=" ", tied=tied, seats=tied_admitted)

    def add_place(self, drafts: Drafts, people: Ints, waiting: Bools) -> None:
        """Not in a small group, where a place in the queue would tell how the others fared."""
        offers = self.offers
        frontier = offers.design.frontier
        groups = frontier.groups[people]
        total = self.template.counted(offers.seats, "seat")
        seats = drafts.counts(offers.group_seats[groups])
        waits_for = drafts.blank()
        waits_for.add("waits for the group's seats", self._counts_shown[groups], seats=seats, total=total)
        waits_for.add("waits for any seat", ~self._counts_shown[groups], total=total)

        told = waiting & self._large[groups]
        values = {"place": drafts.counts(offers.places[people]), "waits_for": waits_for.letters()}
        drafts.add("place in group", told & (groups < frontier.count), **values)
        drafts.add("place by score", told & (groups == frontier.count), **values)

    @cached_property
    def may_hear_of_ties(self) -> Bools:
        """For each person. Whoever hears that they tied learns the cut-off, so it must be one that is public anyway."""
        frontier = self.offers.design.frontier
        outside = frontier.groups == frontier.count
        return self._large[frontier.groups] | (outside & (frontier.pool.scores == frontier.cutoff))

    @cached_property
    def _decided_by_minimums(self) -> Bools:
        """Those who are passed over for a minimum, and those whose result would differ without the minimums."""
        offers = self.offers
        design = offers.design
        if not design.settings.at_least:
            return np.zeros_like(offers.holds)
        unbound = Design(design.applicants, replace(design.settings, at_least=()), design.frontier.unbound)
        otherwise = Offers.first(unbound).after(np.flatnonzero(offers.withdrawn), offers.seats - design.frontier.seats)
        helped = offers.holds & ~otherwise.holds & design.frontier.covered.any(axis=0)
        return helped | (offers.waiting & otherwise.holds) | passed_over_for_minimums(offers)

    @cached_property
    def _minimums_in_words(self) -> str:
        words = self.template
        settings = self.offers.design.settings
        phrases = []
        for one in settings.at_least:
            share = words.say("share of the seats", percent=words.number(one.amount))
            amount = share if one.is_percent else words.counted(one.amount, "seat")
            phrases.append(words.say("minimum", amount=amount, group=whom(words, [one], settings.attributes)))
        return "; ".join(phrases)

    @cached_property
    def _remaining(self) -> Ints:
        return self.offers.by_group(~self.offers.withdrawn)

    @cached_property
    def _large(self) -> Bools:
        """For each group. Withdrawals can make a group small that was not."""
        return self._remaining >= self.hide_under

    @cached_property
    def _counts_shown(self) -> Bools:
        shown, _ = publishable(figures_of(self.offers.design), self.hide_under)
        return np.append(shown, False) & self._large

    @cached_property
    def _group_names(self) -> list[str]:
        design = self.offers.design
        names = group_names(self.template, design.frontier.pool, design.settings.attributes)
        return [*(names[index] for index in design.frontier.inside), ""]
