"""Which drive of an answer is meant, and how it stands. The page and every file ask here."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from expert.check_result import Check
from expert.layout_result import Layout
from expert.questions.compare import Comparison
from expert.results import Answer, Design, Finding, Recommendation, SecondOpinion
from expert.wording import layouts
from expert.wording.changes import in_sentences
from expert.wording.checks import headline
from expert.wording.numbers import Units
from expert.wording.reasons import named
from expert.wording.trains import steps_headline, train_headline
from expert.wording.view import Tone, toned
from knowledge.messages import Text, _, declared, joined, sentences

OfDesigns: TypeAlias = Check | Recommendation | Comparison


class Caption(NamedTuple):
    """What every file says of its drive."""

    title: str
    """The verdict and the name, in the verdict's tone."""
    remarks: str
    """Its headline or its place among the others, and whatever it fails."""

    def __str__(self) -> str:
        return str(sentences(f"{self.title}.", self.remarks))


def designs_in(answer: Answer) -> Sequence[Design]:
    """Those that a reader may choose between, as they are numbered on the screen."""
    if isinstance(answer, Comparison):
        return [contender.design for contender in answer.contenders]
    return answer.designs if isinstance(answer, Recommendation) else ()


def recommended_place(answer: Answer) -> int:
    """Where no row is chosen: in a comparison, that of the drive that it recommends, if any."""
    if isinstance(answer, Comparison) and answer.recommendation.designs:
        names = [named(design) for design in designs_in(answer)]
        return names.index(named(answer.recommendation.designs[0])) + 1
    return 1


class Subject(NamedTuple):
    answer: Answer
    place: int = 1
    """In `designs_in`, from 1."""

    @property
    def built(self) -> Answer:
        """The answer; or, after a change of wheel, the check of the new drive."""
        return self.answer.as_changed() if isinstance(self.answer, Check) else self.answer

    @property
    def design(self) -> Design | None:
        """None if nothing fits, and for an answer that holds no single design."""
        if isinstance(built := self.built, Check):
            return built.design
        return next(iter(designs_in(built)[self.place - 1 :]), None)

    @property
    def ranking(self) -> Recommendation | None:
        answer = self.answer.recommendation if isinstance(self.answer, Comparison) else self.answer
        return answer if isinstance(answer, Recommendation) else None

    @property
    def rival(self) -> SecondOpinion | None:
        """A second opinion that leads, so that a reader could take the file to be of its drive."""
        second = self.ranking.second_opinion if self.ranking else None
        if not (second and second.leads):
            return None
        return None if self.design and named(self.design) == named(second.design) else second

    def caption(self, units: Units) -> Caption:
        """For an answer that has a drive, or was to find one."""
        if isinstance(self.answer, Layout):
            return _of_a_layout(self.answer)
        if (design := self.design) is None:
            return Caption(toned(_("Nothing fits"), "fail"), str(self._of_the_rival()))
        doubts = self.answer.doubts if isinstance(self.answer, Check) else ()
        troubles = *_failures(design.findings), *doubts
        remarks = *self._standing(design, units), *troubles, self._of_the_rival()
        return Caption(toned(*self._title(design)), str(sentences(*remarks)))

    def rows(self, units: Units) -> list[dict[str, Any]]:
        """The answer's, with the caption on the row of the drive that is meant."""
        rows = self.answer.to_rows()
        if not (self.design or isinstance(self.answer, Layout)):
            return rows
        meant = rows[-1 if isinstance(self.answer, Check) and self.answer.swap else self.place - 1]
        return [
            row | {"headline": str(self.caption(units)) if row is meant else ""} for row in rows
        ]

    def _title(self, design: Design) -> tuple[Text, Tone]:
        name = named(design)
        if not design.feasible:
            return _failing(name), "fail"
        if design.chosen:
            return _("With parts that we chose, not yours: {drive}", drive=name), "warn"
        is_loaded = [stage.has_a_load for stage in design.stages or [design]]
        if all(is_loaded):
            return _("Passes: {chain}", chain=name), "pass"
        if any(is_loaded):
            return _("Passes in the stages that are rated: {drive}", drive=name), "warn"
        return _("Not rated for a load: {drive}", drive=name), "warn"

    def _standing(self, design: Design, units: Units) -> Sequence[Text]:
        answer = self.answer
        if isinstance(answer, Comparison):
            roles = joined(answer.contenders[self.place - 1].roles)
            return [
                _("It is No. {place} of those compared: {roles}.", place=self.place, roles=roles)
            ]
        if isinstance(answer, Recommendation):
            rank = declared(answer.ranked_by)
            return [_("It is No. {place} in the ranking by {rank}.", place=self.place, rank=rank)]
        assert isinstance(answer, Check)
        if answer.swap:
            return in_sentences(answer, units)
        if answer.steps:
            weakest = _("The drive is shown on its weakest steps.")
            return [f"{steps_headline(answer)}.", weakest]
        return [f"{(train_headline if design.stages else headline)(answer, units)}."]

    def _of_the_rival(self) -> Text:
        if self.rival is None:
            return ""
        return _(
            "This file is not of the second opinion's drive, which is {drive}.",
            drive=named(self.rival.design),
        )


def _failing(name: str) -> Text:
    return _("Fails: {chain}", chain=name)


def _failures(findings: Sequence[Finding]) -> list[str]:
    return [f"{finding.message}." for finding in findings if finding.status == "fail"]


def _of_a_layout(layout: Layout) -> Caption:
    verdict = str(layouts.verdict(layout))
    if layout.feasible is not False:
        return Caption(
            toned(verdict, "pass" if layout.feasible and not layout.assumed_parts else "warn"), ""
        )
    searched = "" if layout.size_given and layout.designation else f"{verdict}."
    remarks = sentences(searched, *_failures(layout.findings))
    return Caption(toned(_failing(layouts.title(layout)), "fail"), str(remarks))
