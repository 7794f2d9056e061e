"""Everything that determines a placement in many programs."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ProgramColumns:
    """Which column is which. None takes the usual name, where the file has it."""

    application_id: str | None = None
    application_rank: str | None = None
    application_program: str | None = None
    application_score: str | None = None
    choices: tuple[str, ...] = ()  # a wide file's columns, first choice first
    program: str | None = None
    program_name: str | None = None
    seats: str | None = None
    minimum_score: str | None = None
    weights: tuple[str, ...] = ()  # named alike in the programs file and the applicants file
    either: tuple[str, ...] = ()  # where weights pass 100%, only the best of these counts
    placed_in: str | None = None  # the real placement, in the applicants file; never assumed
