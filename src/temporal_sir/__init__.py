"""SIR epidemics on dynamic contact networks.

The names in ``__all__`` are the public interface; every submodule is private. They are imported on first
use, so that ``--help`` and the Snakefile load neither numba nor pandas.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from temporal_sir.errors import InputError as InputError
    from temporal_sir.network import ContactNetwork as ContactNetwork
    from temporal_sir.network import StaticNetwork as StaticNetwork
    from temporal_sir.reading.contacts import read_contacts as read_contacts
    from temporal_sir.reading.states import read_states as read_states

__version__ = "1.0.0"

_HOMES = {
    "ContactNetwork": "network",
    "InputError": "errors",
    "StaticNetwork": "network",
    "read_contacts": "reading.contacts",
    "read_states": "reading.states",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
