"""What a rating rests on. Its kind is a value, and its wording another thing."""

from typing import Literal, NamedTuple, TypeAlias

RatingKind: TypeAlias = Literal["published", "fitted", "derived", "yours", "none"]


class RatingBasis(NamedTuple):
    kind: RatingKind
    wording: str
    work: str = ""
    """The table that a fit was made to."""

    @property
    def columns(self) -> dict[str, str]:
        """For a row of a catalogue."""
        return {
            "rating_kind": self.kind,
            "rating_basis": self.wording,
            "rating_work": self.work or self.wording,
        }


UNRATED = RatingBasis("none", "none")
BY_THE_USER = RatingBasis("yours", "your catalogue")
