"""One applicant's decision, explained."""

from iaa.analysis.person import admitting_decreases, standing
from iaa.core.exact import rounded_up
from iaa.decide.design import Design
from iaa.errors import counted
from iaa.words import labels


def explanation(design: Design, row: int) -> list[str]:
    """Paragraphs fit to send to the applicant."""
    person = int(design.applicants.people[row])
    if person < 0:
        reason = next(reason for reason, rows in design.applicants.unranked.items() if row in rows)
        return [f"Your application was not ranked, because {reason}."]

    frontier, pool = design.frontier, design.frontier.pool
    facts, own_class = standing(design.policy, person), int(pool.classes[person])
    score, common = (labels.score(int(units), pool.scale) for units in (pool.scores[person], frontier.cutoff))
    paragraphs = [f"You are {'admitted' if facts.admitted else 'not admitted'}. Your score is {score}."]

    if own_class < 0:
        paragraphs.append("One of your attributes is not stated, so your score alone decided.")
    else:
        place = f"{frontier.ranks[person]:,} of {pool.class_sizes()[own_class]:,}"
        values = zip(pool.attributes, pool.labels[own_class], strict=True)
        text = f"Your class is {', '.join(f'{a}: {value}' for a, value in values)}. You rank {place} in it. "
        if facts.rule is None:
            text += f"It has fewer than {frontier.min_class_size} applicants, so your score alone decided."
        elif facts.rule.cutoff is None:
            text += "It has no seats."
        else:
            cutoff = labels.score(facts.rule.cutoff, pool.scale)
            text += f"It has {counted(facts.rule.seats, 'seat')}, and its last admitted score is {cutoff}."
        paragraphs.append(text)

    outcome = "have been admitted" if facts.by_score_alone else "not have been admitted"
    paragraphs.append(f"By score alone the last admitted score is {common}, and you would {outcome}.")

    tie = facts.tie and (
        f"You are one of {facts.tie.tied:,} tied at the last seat, and {facts.tie.admitted:,} of them got in. "
    )
    columns = ", then ".join(tie_break.column for tie_break in design.settings.tie_breaks)
    if facts.by_lottery:
        text = f"{pool.ties.seed}:{design.applicants.ids[row].as_py()}"
        paragraphs.append(
            f"{tie or 'You are tied at the last seat. '}The lottery decided, lowest number first. "
            f"Yours is {facts.ticket}, the SHA-256 of the text “{text}”."
        )
    else:
        paragraphs.append(f"{tie}The tie was decided by {columns}." if tie else "No tie rule decided your case.")
    return paragraphs


def what_would_change_it(design: Design, row: int) -> str:
    """For the policymaker only."""
    person = int(design.applicants.people[row])
    ranges = admitting_decreases(design.frontier, person) if person >= 0 else []
    if not ranges:
        return "No acceptable decrease admits this applicant."
    if ranges == [(0, None)]:
        return "Every acceptable decrease admits this applicant."
    ends = [[end is not None and labels.plain(float(rounded_up(end, 6))) for end in pair] for pair in ranges]
    spans = [f"from {low} to under {high}" if high else f"{low} or more" for low, high in ends]
    return f"Admitted when the acceptable decrease is {', or '.join(spans)}."
