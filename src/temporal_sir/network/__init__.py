"""Who meets whom, when and where: contacts, stays, presence, repetition and shuffling."""

# ruff: noqa: F401
from temporal_sir.network.contacts import ContactNetwork, StaticNetwork, assemble, text_of
from temporal_sir.network.intervals import Intervals, Spells
from temporal_sir.network.presence import Presence
from temporal_sir.network.stays import StayNetwork
from temporal_sir.network.week import DAY, WEEKDAYS
