"""The board's report: one HTML file that needs no network and names no individual."""

from hashlib import sha256
from importlib.resources import files

import jinja2
import numpy as np
import plotly.graph_objects as go

from iaa.analysis.disclosure import publishable
from iaa.analysis.gaps import rate_ratios
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools
from iaa.decide.design import Design
from iaa.output import tables
from iaa.output.figures import colours, style, trade_off
from iaa.record.record import Record
from iaa.settings.design import HIDE_UNDER
from iaa.version import __version__
from iaa.words import about_policy, about_settings, labels, method

_WIDTH = 660  # pixels: what fits between the margins of both A4 and Letter


def report(design: Design, hide_under: int = HIDE_UNDER) -> bytes:
    policy, frontier, applicants = design.policy, design.frontier, design.applicants
    shown, hiding = publishable(policy, hide_under)
    trades = bool(frontier.steps.last)
    plots = []
    if trades:
        figures = [
            trade_off.frontier_figure(policy, 280),
            trade_off.class_figure(policy, colours.palette(frontier), shown, 350),
        ]
        plots = [_plot(_blurred(figure) if hiding else figure, index) for index, figure in enumerate(figures)]
    details = [
        about_policy.furthest(policy, shown),
        about_policy.weighted_gap(policy),
        about_policy.low_scoring_losers(policy, shown),
    ]
    outside = "Applicants in very small classes or with an attribute not stated are decided by score alone."
    rules = tables.wordings_table(policy)
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    template = environment.from_string(files("iaa.output").joinpath("report.html").read_text("utf-8"))
    return template.render(
        question=about_settings.settings_in_words(design.settings),
        answer=about_policy.answer(policy),
        details=[text for text in details if text and trades],
        lam=about_policy.chosen_lambda(policy),
        accounting=about_policy.accounting(design),
        unranked={reason: len(rows) for reason, rows in applicants.unranked.items()},
        outside=outside if hiding else about_policy.outside(frontier),
        plots=plots,
        plot_note=trade_off.drawn_classes_note(frontier, shown),
        classes=_class_rows(policy, shown),
        rest=(
            len(frontier.pool) - frontier.sizes[shown].sum(),
            *(frontier.seats - p.seats[shown].sum() for p in (policy.baseline, policy)),
        ),
        hide_under=hide_under if hiding else 0,
        rules=rules[np.append(shown, not hiding)[rules.index]].to_dict("records"),
        decimals=frontier.pool.scale.decimals,
        cutoff=labels.score(frontier.cutoff, frontier.pool.scale),
        ties=[text for text in (about_policy.lottery(design), about_policy.row_order_warning(design)) if text],
        method=method,
        record_digest=sha256(Record.of(design).to_bytes()).hexdigest(),
        data_digests=[origin.digest for origin in applicants.table.origins],
        version=__version__,
    ).encode()


def _class_rows(policy: Allocation, shown: Bools) -> list[dict[str, object]]:
    table = tables.class_table(policy)
    table = table[shown[table.index]]
    ratios = {f"Ratio {when}": rate_ratios(table[f"Rate {when}"].to_numpy()) for when in ("before", "after")}
    return table.assign(**ratios).to_dict("records")


def _blurred(figure: go.Figure) -> go.Figure:
    """No more digits than the eye can read: exact curves could be solved for the hidden classes."""
    for trace in figure.data:
        x, y = [float(f"{value:.3g}") for value in trace.x], np.round(trace.y, 1).tolist()
        trace.x = trace.y = trace.customdata = None  # Plotly keeps an old array's type on update
        trace.update(x=x, y=y)
    return figure


def _plot(figure: go.Figure, index: int) -> str:
    figure.update_layout(width=_WIDTH, template="plotly_white", font={"family": "sans-serif", "size": 11})
    config = style.CONFIG | {"staticPlot": True, "responsive": False}
    return figure.to_html(config=config, full_html=False, include_plotlyjs=index == 0, div_id=f"plot-{index}")
