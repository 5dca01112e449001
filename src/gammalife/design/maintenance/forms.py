"""The standard's two forms: the plan (9.10) and the list of parts replaced (9.11)."""

from typing import Any

from gammalife.design.maintenance.calculation import Plan, repair_name
from gammalife.design.maintenance.model import Maintenance, Replacements, say
from gammalife.report.blocks import Column, Table
from gammalife.words.numbers import AS_GIVEN


def plan_form(study: Maintenance, plan: Plan) -> Table:
    rows: list[tuple[Any, ...]] = []
    if shift := study.shift_service:
        rows.append((say("word.shift_service"), say("word.each_shift"), None, shift.duration, ""))
    rows += [(each.name, each.period, each.count, each.duration, each.work) for each in plan.services]
    names = list(study.replacements.name) if study.replacements else []
    for kind, (repair, duration) in enumerate(zip(plan.repairs, plan.durations, strict=True)):
        work = say("word.replace", names=[names[row] for row in repair.rows])
        rows.append((repair_name(kind), say("word.at", times=repair.times), len(repair.times), duration, work))
    rows.append((say("word.overhaul"), study.cycle, 1, study.overhaul.duration, ""))
    kinds, periods, counts, durations, works = zip(*rows, strict=True)
    sums = [None if count is None else count * duration for count, duration in zip(counts, durations, strict=True)]
    columns = [
        Column(say("form.kind"), kinds),
        Column(say("form.period"), periods, AS_GIVEN),
        Column(say("form.count"), counts),
        Column(say("form.one"), durations),
        Column(say("form.all"), sums),
    ]
    return Table(say("table.plan"), columns + [Column(say("form.work"), works)] * any(works))


def parts_form(parts: Replacements, plan: Plan) -> Table:
    """A row for each assembly in each running repair."""
    names, assemblies, rows = list(parts.name), list(parts.assembly), list[tuple[Any, ...]]()
    for kind, repair in enumerate(plan.repairs):
        grouped: dict[str, list[str]] = {}
        for row in repair.rows:
            grouped.setdefault(assemblies[row], []).append(names[row])
        for assembly, changed in grouped.items():
            name, listed = repair_name(kind), say("word.parts", names=changed)
            rows += [(name, time, assembly or None, listed) for time in repair.times]
    kinds, times, units, changes = zip(*sorted(rows, key=lambda row: row[1]), strict=True)
    columns = [
        Column(say("form.repair"), kinds),
        Column(say("form.time"), times, AS_GIVEN),
        *([Column(say("form.assembly"), units)] if parts.has("assembly") else []),
        Column(say("form.parts"), changes),
    ]
    return Table(say("table.parts"), columns)
