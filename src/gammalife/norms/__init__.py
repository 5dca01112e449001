"""The standards' reference tables, kept as text files that a person can hold against the print."""

from gammalife.norms.files import NormTable, norm_names, norm_table

__all__ = ["NormTable", "norm_names", "norm_table"]
