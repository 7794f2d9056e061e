"""What each setting says about itself. Flags, cache keys and the report's table of settings follow from it."""

from dataclasses import dataclass, field
from enum import Flag, IntEnum, StrEnum, auto
from typing import Any


class Stage(IntEnum):
    """The first part of the work that a setting can change. Later parts build on earlier ones."""

    POOL = auto()  # who is ranked, with what score and class
    FRONTIER = auto()  # every optimal list
    CHOICE = auto()  # the one list
    DISPLAY = auto()  # only what is shown beside it


class Decision(Flag):
    DESIGNED_LIST = auto()
    RULE_LIST = auto()
    PLACEMENT = auto()
    ONE_LIST = DESIGNED_LIST | RULE_LIST
    ANY = ONE_LIST | PLACEMENT


class Topic(StrEnum):
    """A section of a command's help."""

    QUESTION = "The question"
    FAIRNESS = "What fairness means"
    SCORE = "The score, and who is ranked"
    CLASSES = "The classes"
    TIES = "Ties"
    READING = "Reading the files"


@dataclass(frozen=True)
class Declaration:
    label: str
    stage: Stage
    topic: Topic
    flag: str | None  # None where the command line has no use for it
    help: str
    applies_to: Decision = Decision.ANY
    for_any_file: bool = False  # otherwise it means nothing for a file with another score or other attributes
    choices: tuple[str, ...] = ()
    metavar: str | None = None


def setting(*declared: Any, default: Any, **more: Any) -> Any:
    """A dataclass field with this default, that carries a `Declaration` made of the other arguments."""
    return field(default=default, metadata={"declaration": Declaration(*declared, **more)})
