"""The Design page's tabs: what the list does to each class, and to each attribute alone."""

from iaa.analysis.list_figures import figures_of
from iaa.decide.design import Design
from iaa.output.design import tables
from iaa.ui import inputs, show
from iaa.ui.slider import bars
from iaa.words import about_policy


def rates(design: Design) -> None:
    figures = figures_of(design)
    bars.at_rest(figures, inputs.palette(design))
    show.sentences(about_policy.low_scoring_losers(figures))


def seats(design: Design) -> None:
    frontier = design.frontier
    show.sentences(about_policy.common_cutoff(frontier), _out_of_population(design), small=True)
    formats = {"Last score admitted": f".{frontier.pool.scale.decimals}f"}
    show.table(tables.class_table(figures_of(design)), formats, rates=["Rate before", "Rate after"])


def totals(design: Design) -> None:
    show.sentences("A share is out of all seats.", _out_of_population(design), small=True)
    show.table(tables.totals_table(design), rates=["Share before", "Share after", "Rate before", "Rate after"])


def _out_of_population(design: Design) -> str | None:
    return "Rates are out of the population." if design.frontier.of_population else None
