"""A list of people, as a record holds it."""

from hashlib import sha256

import pyarrow as pa
import pyarrow.compute as pc


def ids_digest(ids: pa.ChunkedArray) -> str:
    """The SHA-256 of the IDs, sorted as text, one to a line."""
    lines = "".join(f"{name}\n" for name in ids.take(pc.sort_indices(ids)).to_pylist())
    return sha256(lines.encode()).hexdigest()
