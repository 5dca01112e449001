"""Help in shaping a kind's results."""

from typing import Any

import numpy as np


def rows_of(**columns: Any) -> list[dict[str, Any]]:
    """Columns of equal length as a list of rows."""
    lists = [column.tolist() if isinstance(column, np.ndarray) else column for column in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True)]
