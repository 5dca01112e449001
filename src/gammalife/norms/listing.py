"""The reference tables as reports."""

from typing import Any

from gammalife.errors import Fault, StudyError, suggestion
from gammalife.norms.files import NormTable, norm_names, norm_table, say
from gammalife.report.blocks import Block, Column, Paragraph, Report, Table
from gammalife.words import common


def index_report() -> Report:
    tables = list(map(norm_table, norm_names()))
    columns = [
        Column(say("norms.name"), [table.name for table in tables]),
        Column(say("norms.number"), [table.facts["table"] for table in tables]),
        Column(say("norms.contents"), [table.title for table in tables]),
    ]
    return Report(say("norms.title"), say("norms.how"), [Table(None, columns, most_rows=len(tables))], [])


def table_report(wanted: str) -> Report:
    """The table with this name or this number."""
    found = [table for table in map(norm_table, norm_names()) if wanted.lower() in (table.name, table.facts["table"])]
    if not found:
        raise StudyError(Fault(say("norms.unknown", name=wanted, hint=suggestion(wanted, norm_names()))))
    table = found[0]
    columns = [
        Column(table.label(head), [_cell(table, row[index]) for row in table.rows])
        for index, head in enumerate(table.heads)
    ]
    if table.facts.get("keys") == "shown":
        columns.insert(0, Column(say("norms.key"), table.keys))
    blocks: list[Block] = [Table(None, columns, most_rows=len(table.rows)), Paragraph(table.label("note"))]
    for (row, column), printed in table.printed.items():
        mended = say(
            "norms.mended", row=_cell(table, table.rows[row][0]), value=table.rows[row][column], printed=printed
        )
        blocks.append(Paragraph(mended, "note"))
    return Report(table.title, (table.source,), blocks, [])


def _cell(table: NormTable, cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    return common(f"law.{cell}") if common.find(f"law.{cell}", "en") else table.label(cell)
