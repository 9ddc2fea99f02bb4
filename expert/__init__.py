"""Drivewright: designs chain and belt drives, and explains every rejection.

What this module exports is the public API. Everything else, in this package and in
`optimizer` and `knowledge`, may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from expert.advising.sharing import Standardise as Standardise
    from expert.check_result import Check as Check
    from expert.inputs.change import Change as Change
    from expert.inputs.drive import Drive as Drive
    from expert.inputs.duty import Duty as Duty
    from expert.inputs.grip import Running as Running
    from expert.inputs.options import Options as Options
    from expert.inputs.span import Span as Span
    from expert.questions.batch import batch as batch
    from expert.questions.check import check as check
    from expert.questions.compare import compare as compare
    from expert.questions.diagnose import Observations as Observations
    from expert.questions.diagnose import diagnose as diagnose
    from expert.questions.explain import Explanation as Explanation
    from expert.questions.explain import explain as explain
    from expert.questions.identify import Measurements as Measurements
    from expert.questions.identify import identify as identify
    from expert.questions.layout import layout as layout
    from expert.questions.lift import Load as Load
    from expert.questions.lift import lift as lift
    from expert.questions.recommend import recommend as recommend
    from expert.questions.rules import rules as rules
    from expert.questions.tension import tension as tension
    from expert.questions.variator import Variator as Variator
    from expert.questions.variator import variator as variator
    from expert.results import Design as Design
    from expert.results import Recommendation as Recommendation
    from knowledge.errors import InputError as InputError

__version__ = "0.4.0"

# Imported on first use, so that one command does not pay for the libraries of another.
_HOMES = {
    "expert.questions.batch": ("batch",),
    "expert.advising.sharing": ("Standardise",),
    "expert.questions.check": ("check",),
    "expert.questions.explain": ("Explanation", "explain"),
    "expert.questions.compare": ("compare",),
    "expert.inputs.change": ("Change",),
    "expert.inputs.drive": ("Drive",),
    "expert.inputs.duty": ("Duty",),
    "expert.inputs.grip": ("Running",),
    "expert.inputs.options": ("Options",),
    "expert.questions.recommend": ("recommend",),
    "expert.questions.rules": ("rules",),
    "expert.check_result": ("Check",),
    "expert.results": ("Design", "Recommendation"),
    "expert.questions.diagnose": ("Observations", "diagnose"),
    "expert.questions.identify": ("Measurements", "identify"),
    "expert.questions.layout": ("layout",),
    "expert.questions.lift": ("Load", "lift"),
    "expert.inputs.span": ("Span",),
    "expert.questions.tension": ("tension",),
    "expert.questions.variator": ("Variator", "variator"),
    "knowledge.errors": ("InputError",),
}

if not TYPE_CHECKING:
    __all__ = sorted(name for names in _HOMES.values() for name in names)

    def __getattr__(name: str) -> Any:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(home), name)
        raise AttributeError(f"module 'expert' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
