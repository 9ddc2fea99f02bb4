"""Silent (inverted-tooth) chain. Its ratings must come from the user's catalogue."""

from knowledge.chain import CHAIN, ORDER, chain_family
from knowledge.messages import _
from knowledge.rulebase import RuleBase
from knowledge.silent_chain import rating
from knowledge.silent_chain.stock import catalogue

SILENT_CHAIN = chain_family(
    name="silent-chain",
    rules=RuleBase(*CHAIN, rating, without=("static-safety", "max-strands", "quiet-running")),
    catalogue=lambda given: catalogue(given["user_catalogue"]),
    order=(
        *ORDER,
        ("Load", "working load {useful_pull_n}; torque {driver_torque_nm} at the driver"),
        ("Rating", "{rated_power_kw} on {width_mm} of width[; {margin_pct} to spare]"),
    ),
    lacking=_("silent-chain has no ratings built in. {advice}.", advice=rating.BRING),
)
