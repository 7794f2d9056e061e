"""What all reports share. Each is one HTML file that needs no network, and extends templates/base.html."""

import math
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

import jinja2
import plotly.graph_objects as go

from iaa import paths
from iaa.errors import counted
from iaa.output.plots import style
from iaa.version import __version__
from iaa.words import labels, method
from iaa.words.method import RECORD_REVEALS

_WIDTH = 660  # pixels: what fits between the margins of both A4 and Letter


@dataclass(frozen=True)
class Cover:
    """The user's own words."""

    title: str = ""
    institution: str = ""
    date: str = ""
    paragraph: str = ""


NO_COVER = Cover()


def render(template: str, cover: Cover, usual_title: str, record: bytes, digests: list[str], **values: Any) -> bytes:
    return page(
        template,
        cover=cover,
        title=cover.title.strip() or usual_title,
        synthetic=sha256(paths.sample("applicants").read_bytes()).hexdigest() in digests,
        law=method.LAW,
        record_reveals=RECORD_REVEALS,
        record_digest=sha256(record).hexdigest(),
        data_digests=digests,
        version=__version__,
        **values,
    )


def page(template: str, **values: Any) -> bytes:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("iaa.output"), autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True
    )
    environment.filters |= {"number": _number, "points": labels.points, "gap": labels.gap, "counted": counted}
    return environment.get_template(template).render(**values).encode()


def _number(value: float, pattern: str = ",") -> str:
    return "–" if math.isnan(value) else format(value, pattern).replace("-", "−")


def plot(figure: go.Figure, index: int) -> str:
    """The first plot of a report carries the plotting library."""
    figure.update_layout(width=_WIDTH, template="plotly_white", font={"family": "sans-serif", "size": 11})
    config = style.CONFIG | {"staticPlot": True, "responsive": False}
    return figure.to_html(config=config, full_html=False, include_plotlyjs=index == 0, div_id=f"plot-{index}")
