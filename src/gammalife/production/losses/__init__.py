"""Prices the unreliability of a process, by operation and by cause."""

from gammalife.calculation import RD_50_581
from gammalife.production.losses.calculation import calculate
from gammalife.production.losses.model import Losses
from gammalife.production.losses.report import report
from gammalife.study.base import Kind

KIND = Kind(Losses, calculate, report, RD_50_581, table="operations", template="pinion-shaft")
