"""Exact geometry of the lines `score − λ·slope / divisor`. Here λ is divided by the measure's scale."""

Line = tuple[int, int, int]  # score, slope and divisor
Point = tuple[int, int, int]  # λ, the height, and the positive denominator of both


def crossing(leaver: Line, joiner: Line) -> Point:
    """Where a line meets one with a smaller slope."""
    score_a, slope_a, divisor_a = leaver
    score_b, slope_b, divisor_b = joiner
    denominator = slope_a * divisor_b - slope_b * divisor_a
    cost = score_a - score_b
    return cost * divisor_a * divisor_b, score_a * denominator - cost * slope_a * divisor_b, denominator


def clearance(line: Line, point: Point) -> int:
    """Positive if the line passes above the point, negative if below, and 0 if through it."""
    score, slope, divisor = line
    lam, height, denominator = point
    return (score * denominator - height) * divisor - lam * slope
