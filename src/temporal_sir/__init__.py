"""SIR epidemics on dynamic contact networks.

The names in ``__all__`` are the public interface; every submodule is private. They are imported on first
use, so that ``--help`` and the Snakefile load neither numba nor pandas.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from temporal_sir.wording import british

# ruff: noqa: F401
if TYPE_CHECKING:
    from temporal_sir.assessment.page import Assessment, assess
    from temporal_sir.comparison.comparing import Comparison, compare
    from temporal_sir.comparison.plan_files import read_plans
    from temporal_sir.control.choice import Choice, immunise, sentinels
    from temporal_sir.detection.source import find_source
    from temporal_sir.disease.plans import Close, Isolate, Plan, Quarantine, Report, Screen
    from temporal_sir.errors import InputError
    from temporal_sir.investigation.page import Investigation, investigate
    from temporal_sir.models.deterministic import contact_based, continuous_iba, euler_iba, iba, well_mixed
    from temporal_sir.models.disease import Disease, recovery_probability
    from temporal_sir.models.result import Result
    from temporal_sir.models.simulate import null_probability, simulate
    from temporal_sir.network import ContactNetwork, StaticNetwork
    from temporal_sir.reading.cases import read_cases
    from temporal_sir.reading.contacts import read_contacts
    from temporal_sir.reading.people import read_people
    from temporal_sir.reading.states import read_states
    from temporal_sir.time_courses import TimeCourses

__version__ = "1.2.0"

_MODULES = {
    "assessment.page": ["Assessment", "assess"],
    "comparison.comparing": ["Comparison", "compare"],
    "comparison.plan_files": ["read_plans"],
    "control.choice": ["Choice", "immunise", "sentinels"],
    "detection.source": ["find_source"],
    "disease.plans": ["Close", "Isolate", "Plan", "Quarantine", "Report", "Screen"],
    "errors": ["InputError"],
    "investigation.page": ["Investigation", "investigate"],
    "models.deterministic": ["contact_based", "continuous_iba", "euler_iba", "iba", "well_mixed"],
    "models.disease": ["Disease", "recovery_probability"],
    "models.result": ["Result"],
    "models.simulate": ["null_probability", "simulate"],
    "network": ["ContactNetwork", "StaticNetwork"],
    "reading.cases": ["read_cases"],
    "reading.contacts": ["read_contacts"],
    "reading.people": ["read_people"],
    "reading.states": ["read_states"],
    "time_courses": ["TimeCourses"],
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    ours = british(name)
    if ours not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[ours]}"), ours)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
