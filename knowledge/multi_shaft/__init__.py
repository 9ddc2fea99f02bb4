"""One chain or belt round several wheels. Here is the roller chain; `belts` has the others."""

from dataclasses import replace

from knowledge.chain import CHAIN, CHAIN_LINE, OILING_LINE
from knowledge.multi_shaft import rules
from knowledge.roller_chain import LIFE_LINE, RATING_LINE, ROLLER_CHAIN, rating, texts, tips
from knowledge.roller_chain import rules as chain_rules
from knowledge.rulebase import RuleBase

LAYOUT = replace(
    ROLLER_CHAIN,
    name="layout",
    rules=RuleBase(
        *CHAIN,
        tips,
        rating,
        texts,
        chain_rules,
        rules,
        without=("clearance", "driven-shaft", "overhung-load"),
    ),
    summary="{links} links",
    order=(CHAIN_LINE, OILING_LINE, RATING_LINE, LIFE_LINE),
    parts=ROLLER_CHAIN.parts[:1],
)
