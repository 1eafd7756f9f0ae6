"""The bench card of a band."""

from sawtech.units.display import Units
from sawtech.workflows.assessment import Assessment, BenchCard, Table
from sawtech.workflows.band import drawings, tables
from sawtech.workflows.band.details import Details

_AT_THE_STRETCHER = (
    "Clean the band, and check that the rollers are parallel.",
    "Roll each stretch from halfway to the station before it to halfway to the one after. Ease "
    "the load on and off.",
)


def steps(details: Details) -> list[str]:
    """What to do at the stretcher in the next stage."""
    partly = "This stage does only part of the work, since tension is hard to take out again."
    return [*_AT_THE_STRETCHER, *[partly] * (details.stage != details.whole_plan)]


def bench_card(assessment: Assessment, units: Units) -> BenchCard:
    """The card for the tracks that are to be rolled before the band is read again."""
    details: Details = assessment.result.details
    job, tracks = details.job, tables.tracks("", details.stage, details, units)
    warned = [item.text for item in assessment.other_findings() if item.level == "warn"]
    return BenchCard(
        subject=job.record.saw or job.band.kind or "band saw",
        sizes=assessment.sizes_in_a_line,
        figure=drawings.tracks(details, details.stage, units),
        table=Table(
            f"Tracks to roll, stage {len(job.stages) + 1}",
            (*tracks.header, "Rolled", "Gap after", "Back after"),
            [(*row, "☐", "", "") for row in tracks.rows],
        ),
        steps=[
            *steps(details),
            "The figures to expect are estimates. Read the gap and the back again before you roll "
            "any more.",
        ],
        warnings=warned,
    )
