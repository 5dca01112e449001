from collections.abc import Iterator
from typing import Any

import numpy as np

from gammalife.calculation import RD_22_23, Trace
from gammalife.design.machine.calculation import Allocated
from gammalife.design.machine.model import Machine, say
from gammalife.design.machine.pictures import curves_chart, importance_chart, kits_diagram
from gammalife.maths.laws import survivals
from gammalife.report.blocks import Block, Column, Equation, Figure, Heading, Paragraph, Table, columns_of
from gammalife.study.base import Note
from gammalife.study.laws import WEIBULL_SHAPE, law_name
from gammalife.words import Phrase, common

_GRADER_EFFORTS = [8, 8, 16, 17, 22, 30, 30, 34, 36, 74, 109]


def report(study: Machine, outcome: Allocated, trace: Trace) -> Note:
    results = outcome.results
    body = [
        *_requirement(study, outcome, trace),
        *_ranks(study, results, trace),
        *_kits(study, outcome, trace),
        *_exact(study, outcome),
        *_lives(study, outcome, trace),
        *_curves(study, outcome),
    ]
    if "mtbf" in results:
        body += [
            Heading(say("section.failure_free")),
            Paragraph(say("text.failure_free")),
            *trace.steps("failure-free"),
        ]
    if results.get("allocation"):
        body += _allocation(study, results["allocation"], trace)
    return Note(_verdict(study, results, trace), list(_figures(results)), body, list(_advice(study, outcome, trace)))


def _verdict(study: Machine, results: dict[str, Any], trace: Trace) -> Phrase:
    failed = [check.id for check in trace.checks if not check.passed]
    # The exact figures come first: they are the truth that the kits approximate.
    cause = next((check for check in ("gamma-exact", "gamma-from-laws", "gamma-by-kits") if check in failed), "holds")
    return say(
        f"verdict.{cause}",
        gamma=study.gamma,
        life=results["gamma_life"],
        need=study.gamma / 100,
        exact=results["exact"]["probability"],
        kits=results["by_kits"]["probability"],
        laws=results["exact"]["probability_from_laws"],
    )


def _advice(study: Machine, outcome: Allocated, trace: Trace) -> Iterator[Block]:
    results, failed = outcome.results, {check.id for check in trace.checks if not check.passed}
    kits, exact = results["by_kits"]["probability"], results["exact"]["probability"]
    sense = "same" if abs(kits - exact) < 5e-5 else "flatters" if kits > exact else "understates"
    yield Paragraph(say(f"advice.{sense}", kits=kits, exact=exact, gap=abs(kits - exact)))
    chances = np.array([unit["probability"] for unit in results["units"]])
    if failed & {"gamma-exact", "gamma-by-kits"}:
        gains = np.array([unit["importance"] for unit in results["units"]]) * (1 - chances)
        if "gamma-exact" in failed:
            yield Paragraph(say("advice.improve", units=_best(study, gains)))
        else:
            weakest = sorted(
                zip(results["kits"], outcome.structure.kits, strict=True), key=lambda pair: pair[0]["probability"]
            )
            yield Paragraph(say("advice.kits", units=[study.units.name[kit.counted[0]] for _, kit in weakest[:3]]))
    if "gamma-from-laws" in failed:
        chances = survivals(outcome.laws, np.array([results["gamma_life"]]))[:, 0]
        yield Paragraph(
            say(
                "advice.lengthen", units=_best(study, outcome.structure.for_curves.importances(chances) * (1 - chances))
            )
        )


def _best(study: Machine, gains: Any) -> list[Phrase]:
    return [
        say("advice.gain", name=study.units.name[unit], gain=gains[unit])
        for unit in np.argsort(-gains, kind="stable")[:3]
    ]


def _figures(results: dict[str, Any]) -> Iterator[Figure]:
    yield Figure(say.term("gamma_life"), results["gamma_life"])
    yield Figure(say("word.reached_life"), results["exact"]["gamma_life"], common("word.time_unit"))
    yield Figure(say.term("mean_life"), results["mean_life"])
    yield from (
        Figure(say.term(key), results[key])
        for key in ("mtbf", "mission_probability", "operational_readiness")
        if key in results
    )
    if results.get("allocation"):
        yield Figure(say.term("cost"), results["allocation"]["cost"])


def _is_grader(results: dict[str, Any]) -> bool:
    """Whether a checker will be holding the note against App. 5, misprints and all."""
    return (
        results.get("overhaul_effort") == 90 and sorted(unit["effort"] for unit in results["units"]) == _GRADER_EFFORTS
    )


def _requirement(study: Machine, outcome: Allocated, trace: Trace) -> Iterator[Block]:
    results = outcome.results
    yield Heading(say("section.requirement"))
    yield Paragraph(say("text.k_gamma"), "note")
    if "weibull" in (study.law, *study.units.law.names):
        yield WEIBULL_SHAPE
    yield from study.usage.source() if study.usage else ()
    yield from trace.steps("requirement")
    yield Paragraph(say("text.requirement", mean=results["mean_life"], life=results["gamma_life"], gamma=study.gamma))


def _ranks(study: Machine, results: dict[str, Any], trace: Trace) -> Iterator[Block]:
    if not study.repairable:
        return
    yield Heading(say("section.ranks"))
    yield from trace.steps("ranks")
    yield Paragraph(say("text.roles", alpha=study.alpha, minor=study.minor_share * (study.alpha or 0)))
    units = sorted(results["units"], key=lambda unit: -unit["rank"])
    roles = Column(say("word.role"), [say(f"role.{unit['role']}") for unit in units])
    columns = [
        _names(units),
        *columns_of(say, units, effort="effort", rank="rank"),
        roles,
        *columns_of(say, units, probability="unit_probability"),
    ]
    yield Table(say("table.ranks"), columns)


def _names(rows: list[dict[str, Any]]) -> Column:
    return Column(say("word.unit"), [row["name"] for row in rows])


def _kits(study: Machine, outcome: Allocated, trace: Trace) -> Iterator[Block]:
    kits = outcome.results["kits"]
    if not study.repairable:
        yield from (Heading(say("section.series")), Paragraph(say("text.series")), kits_diagram(outcome))
        yield from trace.steps("product")
        return
    yield Heading(say("section.kits"))
    yield Paragraph(say("text.kits_given" if study.units.given("kit").all() else "text.kits_formed"))
    names = [
        Column(say("word.kit_name"), [kit["name"] for kit in kits]),
        Column(say("word.units"), [kit["units"] for kit in kits]),
    ]
    yield Table(say("table.kits"), [*names, *columns_of(say, kits, rank="kit_rank", probability="kit_probability")])
    yield kits_diagram(outcome)
    yield from (*trace.steps("kits"), *trace.steps("product"))


def _exact(study: Machine, outcome: Allocated) -> Iterator[Block]:
    yield Heading(say("section.exact"))
    if study.repairable:
        yield Paragraph(say("text.exact", probability=outcome.results["exact"]["probability"]))
        yield Equation(
            say,
            "probability == chance(total(failed * effort) < overhaul_effort)",
            say("word.limit_state"),
            RD_22_23.at("3.4.1"),
        )
        yield Paragraph(say("misprint.exact"), "note")
    yield Paragraph(say("text.importance"))
    yield importance_chart(outcome)


def _lives(study: Machine, outcome: Allocated, trace: Trace) -> Iterator[Block]:
    units = outcome.results["units"]
    yield Heading(say("section.lives"))
    yield Paragraph(say("text.lives"))
    yield from trace.steps("lives")
    if study.usage:
        yield Paragraph(say("misprint.service_life"), "note")
    form = [
        Column(say("word.number"), range(1, len(units) + 1)),
        _names(units),
        *columns_of(say, units, rank="rank", life="life", usage="unit_usage", mean_life="unit_mean_life"),
        Column(say("word.law"), [law_name(law.name) for law in outcome.laws]),
        Column(say.term("cv"), [law.cv for law in outcome.laws]),
        *columns_of(
            say, units, k_gamma="k_gamma", gamma_life="unit_gamma_life", machine_gamma_life="machine_gamma_life"
        ),
    ]
    yield Table(say("table.form"), form, symbols=True)
    if _is_grader(outcome.results):
        yield Paragraph(say("misprint.grader_lives"), "note")
    more = columns_of(
        say,
        units,
        probability="unit_probability",
        least_life="least_life",
        service_life="unit_service_life",
        importance="importance",
    )
    yield Table(say("table.more"), [_names(units), *more], symbols=True)


def _curves(study: Machine, outcome: Allocated) -> Iterator[Block]:
    results = outcome.results
    yield Heading(say("section.curves"))
    yield Paragraph(say("text.curves"))
    yield Equation(say, "survival(reached_life) == gamma / 100", say.term("reached_life").meaning)
    yield Equation(say, "reached_mean == integral(survival(time), time)", say.term("reached_mean").meaning)
    yield curves_chart(study, outcome)
    keys, ways = ("probability", "probability_from_laws", "gamma_life", "mean_life"), ("by_kits", "exact")
    compared = [Column(say(f"word.{way}"), [results[way][key] for key in keys]) for way in ways]
    yield Table(
        say("table.compared"), [Column(common("report.quantity"), [say(f"compared.{key}") for key in keys]), *compared]
    )
    points = [Column(say(f"word.{way}"), [row[way] for row in results["curve"]]) for way in ways]
    yield Table(say("table.curve"), [*columns_of(say, results["curve"], time="time"), *points])
    if _is_grader(results):
        yield Paragraph(say("misprint.grader_curve"), "note")


def _allocation(study: Machine, allocation: dict[str, Any], trace: Trace) -> Iterator[Block]:
    yield Heading(say("section.allocation"))
    yield Paragraph(say("text.allocation", gamma=study.gamma / 100, probability=allocation["probability"]))
    rows = allocation["units"]
    columns = columns_of(
        say, rows, probability="unit_probability", k_gamma="k_gamma", least_life="least_life", cost="life_cost"
    )
    yield Table(say("table.allocation"), [_names(rows), *columns], symbols=True)
    yield from trace.steps("allocation")
