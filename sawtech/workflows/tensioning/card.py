"""The bench card of a circular saw."""

from collections.abc import Sequence

from sawtech.core.saw.light_gap import LightGap
from sawtech.units.display import Units
from sawtech.workflows.assessment import Assessment, BenchCard, Figure, Table
from sawtech.workflows.tensioning import drawings, findings, formatting, tables
from sawtech.workflows.tensioning.details import Details

AT_THE_STRETCHER = (
    "Lock out before you take the saw off. Clean the plate.",
    "Check that the rollers are parallel, within 0.2°.",
    "Roll whole circuits from the outer ring inward, and tick each ring when done.",
)


def gaps_to_expect(details: Details, stage: int, units: Units) -> str:
    """The light gap before and after a stage, which counts from 0, as a sentence."""
    return gaps_in_words(details.stage_gaps(stage), units)


def gaps_in_words(gaps: Sequence[LightGap | None], units: Units) -> str:
    before, after = (formatting.gap(gap, units) for gap in gaps)
    rough = f" {findings.SAGGING}" * any(gap and not gap.small_deflection for gap in gaps)
    minus = " Minus is light at the rim." * any(gap and gap.gap < 0 for gap in gaps)
    return f"Light gap to expect: {before} before these rings, {after} after.{minus}{rough}"


def bench_card(assessment: Assessment, units: Units) -> BenchCard:
    """The card for the rings that are to be rolled before the saw is measured again."""
    details: Details = assessment.result.details
    stage, record = details.readings[-1].stage + 1, details.job.record
    title = f"Rings to roll, stage {stage}" if details.base.progress else "Rings to roll"
    warnings = [item.text for item in assessment.other_findings() if item.level != "info"]
    if not details.base.measured:
        warnings.insert(0, "Not measured. These rings suit only a plate with no other tension.")
    return card_of(
        record.saw or record.machine or "circular saw",
        assessment,
        drawings.stage_rings(details, units),
        tables.rings_table(title, details.next_rings, details.job, units),
        gaps_to_expect(details, len(details.job.stages), units),
        warnings,
    )


def card_of(
    subject: str,
    assessment: Assessment,
    figure: Figure,
    rings: Table,
    gaps: str,
    warnings: Sequence[str],
) -> BenchCard:
    """A card with the assessment's main sizes, and a box to tick beside each ring."""
    return BenchCard(
        subject=subject,
        sizes=assessment.sizes_in_a_line,
        figure=figure,
        table=Table(rings.title, (*rings.header, "Rolled"), [(*row, "☐") for row in rings.rows]),
        steps=[*AT_THE_STRETCHER, gaps, "Tap the saw again before you roll any more."],
        warnings=warnings,
    )
