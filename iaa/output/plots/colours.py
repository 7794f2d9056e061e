"""A class has one colour on every page."""

import numpy as np
from plotly.colors import sample_colorscale

from iaa.core.frontier import PoolFrontier
from iaa.core.pool import Label
from iaa.words.labels import most_admitted_first

# Orange for the over-admitted to blue for the under-admitted: safe for colour-blind readers,
# and of middle lightness, so that it stands out on white and on black.
_RAMP = ["#c2410c", "#e8860c", "#d4ab3a", "#8fa3a0", "#45aee0", "#1f74d0", "#6a55d6"]
NEUTRAL = "#8a8f98"

Palette = dict[Label, str]


def palette(frontier: PoolFrontier) -> Palette:
    shades = sample_colorscale(_RAMP, np.linspace(0, 1, frontier.count).tolist())
    return {frontier.labels[n]: colour for n, colour in zip(most_admitted_first(frontier), shades, strict=True)}
