"""Roller chain, to ANSI and ISO 606 dimensions."""

from knowledge.chain import CHAIN, ORDER, WORKING_LOAD, chain_family
from knowledge.roller_chain import rating, rules, texts, tips
from knowledge.roller_chain.stock import catalogue, table_asked
from knowledge.rulebase import RuleBase

RATING_LINE = ("Rating", "{rated_power_kw}, set by {rating_limit}[; {margin_pct} to spare]")
LIFE_LINE = (
    "Life",
    "{life_h}, an estimate[ ({range_from_h#} to {most_life_h})], set by {life_limit}"
    "[ to {worn_pct}][; {text_life_h} by roller fatigue, which is what the text counts]"
    "[; {open_life_h} without the casing]"
    "[; {better_life_h} with {better_oiling} oiling]",
)

ROLLER_CHAIN = chain_family(
    name="roller-chain",
    rules=RuleBase(*CHAIN, tips, rating, texts, rules),
    catalogue=lambda given: catalogue(given["user_catalogue"], table_asked(given)),
    order=(
        *ORDER,
        RATING_LINE,
        (
            "Table",
            "{by_the_table_kw} on 17 teeth; teeth × {tooth_factor}, strands × {strand_factor}",
        ),
        WORKING_LOAD,
        LIFE_LINE,
    ),
    further_order=(
        ("Selection", "{selection_power_kw}, to enter the course text's chart or table with"),
    ),
)
