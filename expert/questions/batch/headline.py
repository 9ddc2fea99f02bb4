"""What must be read before a list's rows: what was not audited, and what was not read."""

from collections.abc import Sequence

from expert.advising.plants import Solved
from expert.inputs.base import short_name
from expert.inputs.plant_row import PlantRow
from expert.inputs.plant_suspects import Suspect
from expert.inputs.tables.records import is_made_up
from knowledge.errors import quoted
from knowledge.messages import Text, _, n_


def headline_of(rows: Sequence[PlantRow], outcomes: Sequence[Solved]) -> list[Text]:
    listing = [outcome for row, outcome in zip(rows, outcomes, strict=True) if row.lists_parts]
    unchecked = sum(outcome.status == "unchecked" for outcome in outcomes)
    headline = _not_audited(listing)
    if unchecked:
        headline.append(
            n_(
                "{count:,} row is unchecked: it has a cell that may matter, and was not used.",
                "{count:,} rows are unchecked: they have cells that may matter, and were not used.",
                unchecked,
            )
        )
    return headline


def _not_audited(listing: Sequence[Solved]) -> list[Text]:
    audited = sum(outcome.verdict is not None for outcome in listing)
    if audited == len(listing):
        return []
    count = n_(
        "Nothing was audited, though {count:,} row lists parts of a drive.",
        "Nothing was audited, though {count:,} rows list parts of a drive.",
        len(listing),
    )
    if audited:
        count = n_(
            "Only {count:,} of the {listing:,} rows that list parts of a drive was audited.",
            "Only {count:,} of the {listing:,} rows that list parts of a drive were audited.",
            audited,
            listing=len(listing),
        )
    chosen = _(
        "An audit needs the chain or belt and both wheels. A drive that is marked as designed is "
        "our choice, and says nothing of the one that is installed."
    )
    return [count, chosen] if any(o.design and not o.verdict for o in listing) else [count]


def fixes_for(rows: Sequence[PlantRow], outcomes: Sequence[Solved]) -> list[Text]:
    """Once for each column. It is not offered as it stands if any of its cells would be refused."""
    doubts = (d for outcome in outcomes if outcome.status == "unchecked" for d in outcome.doubts)
    suspects = [
        *(suspect for row in rows for suspect in row.unread_parts),
        *(suspect for doubt in doubts for suspect in doubt.suspects),
    ]
    columns: dict[str, Suspect] = {}
    for suspect in suspects:
        if suspect.title not in columns or not suspect.is_as_typed:
            columns[suspect.title] = suspect
    if not columns:
        return []
    otherwise = _(
        'To set a column aside, give --column "{title}=ignore".',
        title=next(iter(columns)) if len(columns) == 1 else _("HEADER"),
    )
    return [*(_fix(suspect) for suspect in columns.values() if suspect.key), otherwise]


def _fix(suspect: Suspect) -> Text:
    header, name = quoted(suspect.title), short_name(suspect.key)
    if suspect.is_as_typed and not is_made_up(suspect.title):
        return _(
            'To have {header} read, give --column "{title}={name}".',
            header=header,
            title=suspect.title,
            name=name,
        )
    return _(
        "To say what {header} means, fill in a column headed {name}.", header=header, name=name
    )
