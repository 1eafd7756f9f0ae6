"""The one way from a valid job to its assessment."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from sawtech.errors import InputError
from sawtech.units.display import Units
from sawtech.units.reading import Ambiguous
from sawtech.workflows import parsing, schema, stops
from sawtech.workflows.assessment import Assessment, Finding
from sawtech.workflows.job import BaseJob
from sawtech.workflows.registry import WORKFLOWS
from sawtech.workflows.result import Check, stop, worst_first
from sawtech.workflows.schema import FieldValue
from sawtech.workflows.spec import WorkflowSpec

_MOST_DOUBTS = 5  # a whole column in the wrong unit needs saying only so often


def assess(job: BaseJob, units: Units = Units.METRIC, answered: Collection[str] = ()) -> Assessment:
    """Calculate and present a job, with a warning for each unusual value and the list of inputs.

    `answered` are the keys of values that the user has stood by: no slip is suggested for those.
    """
    workflow = WORKFLOWS[job.workflow]
    spec: WorkflowSpec[Any, Any] = workflow.module("present").SPEC
    try:
        result = spec.calculate(job)
        assessment = spec.present(job, result, units)
    except InputError as error:
        raise parsing.labeled(spec.job_type, error.problems) from None
    fields = [item for item in schema.filled(job) if not item.key.startswith("record.")]
    result = replace(result, numbers=_plain(result.numbers))
    assessment = _doubted(replace(assessment, result=result), job, fields, units, answered)
    if assessment.result.stop:
        assessment = stops.stopped(spec, job, assessment, units)
    elif assessment.basis == "estimate" and assessment.settle:  # measuring comes before any cure
        cures = [action for action in assessment.actions if action != assessment.settle]
        assessment = replace(assessment, actions=[assessment.settle, *cures])
    listed = [item for item in fields if item.value is not False and job.lists(item.key)]
    listed.sort(key=lambda item: item.key.startswith("steel."))
    sizes = [item for key in job.main_sizes for item in listed if item.key == key]
    return replace(
        assessment,
        gauge=None if assessment.verdict == "none" else assessment.gauge,
        findings=sorted(assessment.findings, key=lambda finding: worst_first(finding.level)),
        workflow=workflow.name,
        title=workflow.title,
        record={
            **{name: text for name, text in job.record if isinstance(text, str)},
            "lockout": "confirmed" if job.record.locked_out else "",
        },
        sizes=[(item.field_type.label, item.field_type.show(item.value, units)) for item in sizes],
        inputs=[
            (field_type.label, field_type.show(value, units) + " (default)" * (not given))
            for _, field_type, value, given in listed
        ],
    )


def _doubted(
    assessment: Assessment,
    job: BaseJob,
    fields: Sequence[FieldValue],
    units: Units,
    answered: Collection[str],
) -> Assessment:
    """The assessment with a warning for each unusual value, or a stop for one of two meanings."""
    checks, findings = list(assessment.result.checks), list(assessment.findings)
    given = (item for item in fields if item.given)
    doubts = (
        (item, f"{schema.label(type(job), item.key)}: {doubt}")
        for item in sorted(given, key=lambda item: not _withholds(item))
        if (doubt := item.field_type.doubt(item.value, units, item.key in answered))
    )
    for item, doubt in islice(doubts, _MOST_DOUBTS):
        if _withholds(item):
            checks.insert(0, stop("ambiguous_value", item.key, key=item.key))
            findings = [Finding("warn", doubt)]
            assessment = replace(assessment, summary=doubt, mends=())
            break
        checks.append(Check("unusual_value", "warn", item.value, amounts={"key": item.key}))
        findings.append(Finding("warn", doubt))
    return replace(assessment, findings=findings, result=replace(assessment.result, checks=checks))


def _withholds(item: FieldValue) -> bool:
    return isinstance(item.value, Ambiguous) and item.value.withholds


def _plain(value: Any) -> Any:
    """Results as JSON holds them: no numpy types, and null for what is not a number."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):  # twelve digits drop the noise of converting units
        return float(f"{value:.12g}") + 0.0 if math.isfinite(value) else None
    return value
