"""The note as a Word file. Its XML is written as text, which is many times quicker than building it by the cell."""

from gammalife.report.blocks import Report
from gammalife.report.typeset import typeset
from gammalife.report.word.body import Body
from gammalife.report.word.package import Package


def render(report: Report, lang: str) -> bytes:
    page = typeset(report, lang)
    package = Package(page)
    return package.saved(Body(page, package).xml())
