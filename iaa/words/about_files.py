"""How a file was read, in words."""

from iaa.reading.table import Origin, describe


def how_read(origin: Origin) -> str:
    return describe(origin.reading, origin.kind)
