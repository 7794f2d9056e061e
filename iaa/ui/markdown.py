"""Users' text stays text on a page."""

import re

_WORD_JOINER = "\u2060"


def literal(text: object) -> str:
    """Text that Markdown shows as it is."""
    # Links, emoji codes and arrows are found after unescaping, so an invisible character breaks them up.
    broken = re.sub(r"(?i)(:(?=\S)|@|(?<=www)(?=\.)|[-<>~](?=[-=>]))", rf"\1{_WORD_JOINER}", str(text))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(broken.split()))


def label(text: str) -> str:
    """A screen reader is given a widget's label with its backslashes, so harmless punctuation gets none."""
    is_harmless = re.fullmatch(r"([^\W_]|[ ,'“”()%]|\b-\b)*", text)
    return text if is_harmless else literal(text)
