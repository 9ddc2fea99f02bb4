"""`machines`: the driven machines, and how each is classed."""

from typing import Any

from expert.consultation import Setup
from expert.questions.question import Question
from expert.results import Answer, Result
from expert.wording.view import Style, Table, View
from knowledge.common.duty import MACHINES
from knowledge.messages import Text, _, declared


class Machine(Result):
    machine: str
    load: str
    v_class: int
    timing_class: int


class Machines(Answer):
    machines: tuple[Machine, ...]

    def to_rows(self) -> list[dict[str, Any]]:
        return [machine.model_dump() for machine in self.machines]


def _answer(_setup: Setup) -> Machines:
    note = _("Where no source classes a machine for a family, the class is our own choice.")
    machines = (Machine.model_validate(MACHINES[name]) for name in sorted(MACHINES))
    return Machines(machines=tuple(machines)).with_notes(note)


def _view(result: Machines, _style: Style) -> View:
    view = View()
    headings = [_("Machine"), _("Load"), _("V-belt class"), _("Timing class")]
    rows: list[list[Text]] = [
        [row.machine, declared(row.load), str(row.v_class), str(row.timing_class)]
        for row in result.machines
    ]
    view.table(Table(headings, rows, range(2, 4)))
    view.notes(result.notes)
    return view


QUESTION: Question[Machines] = Question(
    name="machines",
    about="List the driven machines that --machine takes.",
    examples=(),
    takes=(),
    answer=_answer,
    result=Machines,
    view=_view,
)
