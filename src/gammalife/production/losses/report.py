from collections.abc import Iterator

import numpy as np

from gammalife.calculation import Trace
from gammalife.production.losses.calculation import Priced
from gammalife.production.losses.model import Losses, say
from gammalife.report.blocks import Block, Column, Figure, Heading, Paragraph, Table, columns_of
from gammalife.report.pictures import Axis, BarChart
from gammalife.study.base import Note
from gammalife.study.significance import significance_blocks
from gammalife.words import Phrase

_BARS = 25
_RECORDED = {"loss_ratio": "recorded_ratio", "task_probability": "recorded_task"}


def report(study: Losses, priced: Priced, trace: Trace) -> Note:
    results = priced.results
    figures = [
        Figure(say.term("total_loss"), results["loss"]),
        *(Figure(say.term(key), results[key]) for key in _RECORDED),
        *(Figure(say.term(_RECORDED[key]), value) for key, value in results.get("recorded", {}).items()),
    ]
    body = [
        *_causes(study, priced, trace),
        Heading(say("section.indicators")),
        *trace.steps("indicators"),
        *_recorded(priced, trace),
        *significance_blocks(study, priced.losses, priced.kept, trace),
        *_task(priced),
        *_card(study, priced),
    ]
    return Note(_verdict(study, priced), figures, body, list(_advice(study, priced)))


def _verdict(study: Losses, priced: Priced) -> Phrase:
    total, worst = priced.results["loss"], int(priced.losses.argmax())
    if not total:
        return say("verdict.none")
    cause = max(priced.causes, key=lambda cause: priced.causes[cause][worst])
    return say(
        "verdict.losses",
        loss=total,
        ratio=priced.results["loss_ratio"],
        name=study.operations.name[worst],
        share=priced.losses[worst] / total,
        cause=say(f"cause.{cause}"),
    )


def _advice(study: Losses, priced: Priced) -> Iterator[Block]:
    total = priced.results["loss"]
    if total:
        sums = sorted(((amounts.sum(), cause) for cause, amounts in priced.causes.items()), reverse=True)
        causes = [say("advice.share", cause=say(f"cause.{cause}"), share=part / total) for part, cause in sums if part]
        names = [study.operations.name[row] for row in np.argsort(-priced.losses, kind="stable") if priced.kept[row]]
        yield Paragraph(say("advice.order", causes=causes, names=names))


def _causes(study: Losses, priced: Priced, trace: Trace) -> Iterator[Block]:
    yield Heading(say("section.causes"))
    yield Paragraph(say("text.causes"))
    if priced.losses.any():
        rows = np.sort(np.argsort(-priced.losses, kind="stable")[:_BARS])
        cut = (" ", say("chart.cut", shown=_BARS, count=len(priced.losses))) if len(priced.losses) > _BARS else ()
        series = [(say(f"cause.{cause}"), amounts[rows]) for cause, amounts in priced.causes.items() if amounts.any()]
        yield BarChart((say("chart.causes"), *cut), Axis(say.term("loss")), list(study.operations.name[rows]), series)
    yield from trace.steps("causes")
    for cause in ("repairs", "rework"):
        if priced.causes[cause].any():
            yield Paragraph(say(f"misprint.{cause}"), "note")


def _recorded(priced: Priced, trace: Trace) -> Iterator[Block]:
    if recorded := priced.results.get("recorded"):
        yield Heading(say("section.recorded"))
        yield from trace.steps("recorded")
        for key, value in recorded.items():
            yield Paragraph(say(f"compared.{key}", recorded=value, computed=priced.results[key]))


def _task(priced: Priced) -> Iterator[Block]:
    if names := [row["name"] for row in priced.results["operations"] if row["significant_for_task"]]:
        yield Paragraph(say("text.task", names=names))


def _card(study: Losses, priced: Priced) -> Iterator[Block]:
    rows = priced.results["operations"]
    columns = [
        Column(say("word.number"), range(1, len(rows) + 1)),
        Column(say("word.operation"), list(study.operations.name)),
        Column(say.term("unit_cost"), study.operations.unit_cost),
        *columns_of(say, rows, **{key: key for key in ("task_loss", *priced.causes, "loss")}),
        Column(say("word.significant"), priced.kept.tolist()),
    ]
    yield Heading(say("section.card"))
    yield Table(say("table.card"), columns, symbols=True)
