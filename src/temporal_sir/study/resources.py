"""The memory and run time that each job asks a cluster for."""

from typing import NamedTuple

from temporal_sir.study.plan import Plan


class Request(NamedTuple):
    mem_mb: int
    runtime: int  # minutes


def estimate(plan: Plan, stage: str, wildcards: dict[str, str], attempt: int) -> Request:
    return Request(1000 * attempt, 10 * attempt)
