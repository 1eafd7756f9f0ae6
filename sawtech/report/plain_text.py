"""An assessment for the terminal."""

from sawtech.workflows.assessment import Assessment, Table


def plain_text(assessment: Assessment) -> str:
    lines = [
        f"{assessment.title}: {assessment.headline.upper()} ({assessment.verdict})",
        assessment.summary,
        f"Limit: {assessment.limit}",
        *table_lines(assessment.comparison),
        "\nWhat to do",
        *(f"  - {action}" for action in assessment.actions),
    ]
    if findings := assessment.other_findings():
        lines += ["\nFindings", *(f"  - {item.level}: {item.text}" for item in findings)]
    for table in assessment.tables.values():
        lines += table_lines(table)
    return "\n".join(lines)


def table_lines(table: Table) -> list[str]:
    if not table.rows:
        return []
    rows = [table.header, *table.rows] if table.header else table.rows
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return [f"\n{table.title}", *(f"  {line}" for line in lines)]
