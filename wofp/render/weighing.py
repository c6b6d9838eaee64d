"""The weights that decided between analyses, as text and as data."""

from rich.text import Text

from wofp.render.columns import table_lines
from wofp.render.console import Screen, counted
from wofp.workbench.weighing import Contest

_SHOWN = 5


def contest_lines(contests: list[Contest], screen: Screen) -> list[Text]:
    """For each analysis after the first, the weights that count most for and against the first."""
    lines = []
    for rank, lead, shares in contests:
        heading = f"Analysis 1 is ahead of analysis {rank + 1} by {lead:.2f}"
        heading += ":" if shares else ": no weight tells them apart, so cost decides"
        rows = [
            [Text(f"{share.lead:+.2f}", "green" if share.lead > 0 else "red"), screen.text(text)]
            for share in shares[:_SHOWN]
            for owner in [rank + 1 if abs(share.other) > abs(share.first) else 1]
            for text in [f"{share.feature}  (in {owner})"]
        ]
        if rest := shares[_SHOWN:]:
            total = sum(share.lead for share in rest)
            rows.append([Text(f"{total:+.2f}"), Text(counted(len(rest), "other weight"), "dim")])
        lines += [Text(), *screen.wrap(Text(heading, "bold")), *table_lines(rows, screen, 3)]
    return lines


def contest_records(contests: list[Contest]) -> list[dict[str, object]]:
    return [
        {"analysis": rank, "lead": lead, "features": [share._asdict() for share in shares]}
        for rank, lead, shares in contests
    ]
