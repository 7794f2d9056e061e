"""How a file was read, in words."""

from iaa.reading.delimited import SEPARATORS
from iaa.reading.table import Origin


def how_read(origin: Origin) -> str:
    reading = origin.reading
    parts = [
        reading.sheet and f"sheet “{reading.sheet}”",
        reading.encoding and reading.encoding.upper(),
        reading.separator and f"{SEPARATORS.get(reading.separator, reading.separator)}-separated",
        reading.header_row and f"header in row {reading.header_row}",
        reading.decimal and f"decimal {'comma' if reading.decimal == ',' else 'point'}",
    ]
    return ", ".join(str(part) for part in parts if part) or "Parquet"
