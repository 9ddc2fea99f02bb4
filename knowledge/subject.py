"""Knowledge that judges one case at a time and searches for nothing, as that of a variator."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

from knowledge.declare import Limit, Status, Verdict
from knowledge.engine import Derivation, Engine
from knowledge.rulebase import RuleBase
from knowledge.sheet import Sheet


class Judgement(NamedTuple):
    """One case: every quantity, with the engine's derived facts and verdicts."""

    rules: RuleBase
    values: dict[str, Any]
    derivations: list[Derivation]
    verdicts: list[Verdict]

    def status(self, rule: Limit) -> Status | None:
        """None if the rule does not apply to this case."""
        return next((verdict.status for verdict in self.verdicts if verdict.rule is rule), None)


class Subject:
    def __init__(self, rules: RuleBase) -> None:
        self.rules = rules

    @cached_property
    def _engine(self) -> Engine:
        inferences = [rule for rule in self.rules.every_formula if rule.inferred]
        return Engine(inferences, self.rules.limits)

    def sheet(self, **given: object) -> Sheet:
        """Works out figures on demand. An input that is left out is not known."""
        if undeclared := given.keys() - self.rules.quantities.keys():
            raise NameError(f"nothing declares {sorted(undeclared)}")
        return Sheet(self.rules, given)

    def judge(self, **given: object) -> Judgement:
        sheet = self.sheet(**given)
        run = self._engine.run(sheet)
        values = {name: sheet[name] for name in self.rules.quantities}
        return Judgement(self.rules, values, run.derivations, run.verdicts)

    def judge_among(self, given: Mapping[str, object]) -> Judgement:
        """As `judge`, on those of many givens that are inputs of this subject."""
        inputs = self.rules.quantities.keys() - self.rules.formulas.keys()
        return self.judge(**{name: given[name] for name in inputs & given.keys()})
