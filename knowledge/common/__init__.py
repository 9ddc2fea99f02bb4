"""Knowledge that holds for every family of drives."""

from knowledge.books import book
from knowledge.common import cost, drive, duty, hubs, life, losses, room, rules, shafts

COMMON = (book, duty, drive, life, losses, hubs, cost, rules, room, shafts)
