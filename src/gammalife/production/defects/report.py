from collections.abc import Iterator
from typing import Any

import numpy as np

from gammalife.calculation import Trace
from gammalife.production.defects.calculation import Causes
from gammalife.production.defects.model import Defects, say
from gammalife.production.defects.scheme import links_drawing
from gammalife.report.blocks import Block, Column, Figure, Heading, Paragraph, Table, columns_of
from gammalife.report.pictures import Axis, BarChart, Chart, Line, Points
from gammalife.study.base import Note
from gammalife.study.significance import significance_blocks
from gammalife.words import Phrase

_BARS, _SHOWN_OUTPUTS = 15, 12
_TABLE_8 = [0.00101, 0.00171, 0.005005, 0.007722, 0.00801, 0.014062, 0.017248, 0.018908]


def report(study: Defects, causes: Causes, trace: Trace) -> Note:
    results = causes.results
    body = [
        *_contributions(study, causes, trace),
        Heading(say("section.indicator")),
        *trace.steps("indicator"),
        Paragraph(say("misprint.probability"), "note"),
        *significance_blocks(study, causes.contributions, causes.kept, trace),
        *_ranking(causes),
        *_outputs(results.get("outputs", [])),
        *_cures(causes, trace),
        *_card(study, causes),
    ]
    return Note(_verdict(causes), list(_figures(results)), body, list(_advice(results)))


def _verdict(causes: Causes) -> Phrase:
    results = causes.results
    if not results["total"]:
        return say("verdict.none")
    first = results["parameters"][causes.ranking[0]]
    return say(
        "verdict.beyond" if results["probability"] is None else "verdict.causes",
        total=results["total"],
        name=first["name"],
        share=first["share"],
        elements=[element["name"] for element in _greatest_first(results["elements"]) if element["significant"]],
    )


def _advice(results: dict[str, Any]) -> Iterator[Block]:
    top = results["cures"][:3]
    if top and results["probability"] is not None:
        names = [cure["name"] for cure in top]
        yield Paragraph(say("advice.cure", names=names, start=results["probability"], end=top[-1]["probability"]))
    if top and "recorded" in results:
        yield Paragraph(say("advice.recorded", start=results["recorded"]["probability"], end=top[-1]["recorded"]))


def _figures(results: dict[str, Any]) -> Iterator[Figure]:
    yield Figure(say.term("defective"), results["total"])
    yield Figure(say.term("probability"), results["probability"])
    if "recorded" in results:
        yield Figure(say.term("recorded_probability"), results["recorded"]["probability"])


def _greatest_first(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return sorted(rows, key=lambda row: -row["contribution"])


def _is_table_8(causes: Causes) -> bool:
    """Whether a checker will be holding the note against the standard's example."""
    return bool(np.sort(causes.contributions).round(6).tolist() == _TABLE_8)


def _contributions(study: Defects, causes: Causes, trace: Trace) -> Iterator[Block]:
    steps = [*trace.steps("reach"), *trace.steps("contributions")]
    if steps or study.links:
        yield Heading(say("section.contributions"))
        yield Paragraph(say("text.reach"))
        if study.links:
            yield links_drawing(study.graph, causes)
        yield from steps


def _screened(rows: list[dict[str, Any]], head: Phrase, **terms: str) -> list[Column]:
    return [
        Column(head, [row["name"] for row in rows]),
        *columns_of(say, rows, **terms),
        Column(say("word.significant"), [row["significant"] for row in rows]),
    ]


def _by_parameter(rows: list[dict[str, Any]]) -> list[Column]:
    return _screened(rows, say("word.parameter"), contribution="contribution", share="share")


def _ranking(causes: Causes) -> Iterator[Block]:
    if _is_table_8(causes):
        yield Paragraph(say("misprint.rule"), "note")
    if causes.results["total"]:
        rows = [causes.results["parameters"][row] for row in causes.ranking[:_BARS]]
        shares = np.array([row["share"] for row in rows])
        kept = causes.kept[causes.ranking[:_BARS]]
        yield BarChart(
            say("chart.pareto", shown=len(rows), count=len(causes.kept)),
            Axis(say("word.share"), share=True),
            [row["name"] for row in rows],
            [(say("word.kept"), shares * kept), (say("word.dropped"), shares * ~kept)],
            [say("word.running", share=share, sum=sum) for share, sum in zip(shares, shares.cumsum(), strict=True)],
        )
    elements = _greatest_first(causes.results["elements"])
    terms = {"contribution": "element_contribution", "significant_contribution": "significant_contribution"}
    yield Paragraph(say("text.elements"))
    yield Table(say("table.elements"), _screened(elements, say("word.element"), **terms))


def _outputs(outputs: list[dict[str, Any]]) -> Iterator[Block]:
    if not outputs:
        return
    yield Heading(say("section.outputs"))
    yield Paragraph(say("text.outputs"))
    outputs = sorted(outputs, key=lambda output: -output["total"])
    for output in outputs[:_SHOWN_OUTPUTS]:
        if rows := _greatest_first(output["parameters"]):
            caption = say("table.output", name=output["name"], total=output["total"])
            yield Table(caption, _by_parameter(rows), most_rows=20)
    others = [(output["name"], _greatest_first(output["parameters"])) for output in outputs[_SHOWN_OUTPUTS:]]
    if rows := [row for _, own in others for row in own]:
        owners = Column(say("word.output"), [name for name, own in others for _ in own])
        yield Table(say("table.other_outputs", count=len(others)), [owners, *_by_parameter(rows)], most_rows=20)


def _cures(causes: Causes, trace: Trace) -> Iterator[Block]:
    results, steps = causes.results, trace.steps("cures")
    if not steps:
        return
    cures = results["cures"]
    yield Heading(say("section.cures"))
    yield Paragraph(say("text.cures"))
    columns = columns_of(say, cures, cured="cured", probability="cured_probability", recorded="cured_recorded")
    counts = range(len(cures) + 1)
    names = Column(say("word.parameter"), [cure["name"] for cure in cures])
    yield Table(say("table.cures"), [Column(say("word.cured"), counts[1:]), names, *columns], symbols=True)
    if _is_table_8(causes):
        yield Paragraph(say("misprint.cure"), "note")
    starts = {"probability": results["probability"], "recorded": results.get("recorded", {}).get("probability")}
    marks: list[Line | Points] = []
    for colour, (key, start) in enumerate(starts.items()):
        if start is not None:
            reached = [start, *(cure[key] for cure in cures)]
            marks += [Line(counts, reached, say(f"line.{key}"), colour=colour), Points(counts, reached, colour=colour)]
    across = Axis(say("word.cured"), ticks={count: str(count) for count in counts})
    yield Chart(say("chart.cures"), across, Axis(say("word.probability")), marks, 65)
    yield from steps


def _card(study: Defects, causes: Causes) -> Iterator[Block]:
    table, order = study.parameters, causes.ranking
    rows = [causes.results["parameters"][row] for row in order]
    name, *figures = _by_parameter(rows)
    columns = [Column(say("word.number"), range(1, len(rows) + 1)), name]
    if table.has("element"):
        columns.append(Column(say("word.element"), list(table.element[order])))
    if table.has("defect_rate"):
        rated = {"defect_rate": table.defect_rate, "escape": table.escape, "reach": causes.reach}
        used = ~table.given("contribution")
        for term, values in rated.items() if used.any() else ():
            columns.append(Column(say.term(term), [values[row] if used[row] else None for row in order]))
    yield Heading(say("section.card"))
    yield Table(say("table.card"), [*columns, *figures], symbols=True)
