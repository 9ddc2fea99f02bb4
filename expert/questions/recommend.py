"""`recommend`: the best drives for a duty, or why there is none."""

from expert.advising.recommending import recommendation
from expert.consultation import Setup
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.questions.question import Question, Takes, all_options
from expert.results import Recommendation
from expert.wording.recommendations import recommendation_view


def recommend(
    duty: Duty, options: Options | None = None, drive: Drive | None = None
) -> Recommendation:
    """Searches every stock drive, and ranks those that pass. `designs` is empty if none does.

    Any parts that `drive` names are kept, stock or not, and the rest is searched.
    """
    return QUESTION.ask(QUESTION.setup(options), duty=duty, drive=drive)


def _answer(setup: Setup, duty: Duty, drive: Drive | None) -> Recommendation:
    duty = setup.with_speed_of(duty, drive)
    return recommendation(setup, duty, setup.advice(duty, drive, best_only=not setup.options.all))


QUESTION: Question[Recommendation] = Question(
    name="recommend",
    about="Search every stock drive, and rank those that pass.\n\n"
    "Give a size, teeth, pulleys, links or a length to keep those parts.",
    examples=(
        "--power 7.5kW --speed 1450 --output-speed 480 --centre 600mm --machine conveyor",
        "--power 10hp --speed 1750 --ratio 3 --units us",
        "--power 2hp --speed 1725 --output-speed 620 --size A --pulleys /8in",
    ),
    takes=(Takes("duty", Duty), Takes("drive", Drive, "optional")),
    options=all_options(),
    answer=_answer,
    result=Recommendation,
    view=recommendation_view,
    succeeded=lambda result: bool(result.designs),
    traces=True,
    saves=("html", "dxf", "xlsx", "md"),
)
