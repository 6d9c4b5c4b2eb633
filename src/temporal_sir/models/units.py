"""Parameters from real units."""

from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.keywords import forgiving
from temporal_sir.network import ContactNetwork


@forgiving
def recovery_probability(network: ContactNetwork, infectious_period: str | float) -> float:
    """μ for a mean infectious period in real time, such as ``"5.5h"``, or a number of seconds."""
    seconds = parse_duration(infectious_period)
    if seconds < network.window:
        raise InputError(
            f"the infectious period, {seconds:g} s, is shorter than one snapshot of {network.window:g} s"
        )
    return network.window / seconds
