"""Belt drives whose ratio can be changed as they run."""

from knowledge.rulebase import RuleBase
from knowledge.subject import Subject
from knowledge.variator import rules

VARIATOR = Subject(RuleBase(rules))
