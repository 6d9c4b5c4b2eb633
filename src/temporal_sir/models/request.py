"""What a model was asked to run, once its arguments are checked."""

from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from temporal_sir import checks
from temporal_sir.arrays import Ints
from temporal_sir.disease.process import Process, fields_in_use
from temporal_sir.disease.support import require_support, start_options
from temporal_sir.durations import duration_text
from temporal_sir.network import ContactNetwork
from temporal_sir.wording import listed


@dataclass(frozen=True, eq=False)
class Request:
    """One call of a model, which its result keeps in order to describe and draw itself.

    Attributes:
        process: In the continuous-time IBA, its β and μ are rates.
        index: The index cases, as positions in the network.
        starts: The first and last snapshot in which an index case may be infected.
        stop: The snapshot in which the measures are taken.
        step: The snapshots between the columns of the time courses; 0 for none.
    """

    model: str
    network: ContactNetwork
    process: Process
    index: Ints
    starts: tuple[int, int]
    stop: int
    step: int

    @classmethod
    def checked(
        cls,
        model: str,
        network: ContactNetwork,
        process: Process,
        index_cases: Any,
        start: Any,
        stop: Any,
        time_courses: Any,
    ) -> "Request":
        """A request from the arguments that all models share."""
        require_support(model, start_options(start))
        first, last, end = checks.start_range(network, start, stop)
        index = checks.index_positions(network, index_cases)
        return cls(
            model, network, process, index, (first, last), end, checks.course_step(network, time_courses)
        )

    @property
    def groups(self) -> NDArray[Any] | None:
        """Each person's group, from the disease's table of people or else from the contacts."""
        return self.network.groups if self.process.groups is None else self.process.groups

    def groups_by_id(self) -> dict[Any, str] | None:
        return None if self.groups is None else dict(zip(self.network.ids.tolist(), self.groups, strict=True))

    def assumptions(self) -> str:
        """The disease, the contacts and the start, in one line."""
        network, process, disease = self.network, self.process, self.process.disease
        facts = [f"β = {process.beta:.3g} per contact of {network.window:g} s"]
        if process.infectious.mu is not None:
            facts.append(f"μ = {process.infectious.mu:.3g}")
        for name in fields_in_use(disease, ("beta", "mu", "people", "name")) if disease else ():
            facts.append(f"{name.replace('_', ' ').replace('reff', 'R_eff')} {_text(getattr(disease, name))}")
        if process.plan:
            facts.append(f"plan: {process.plan.name}")
        if network.dated:
            facts.append(f"record begins {network.date_at(0):%Y-%m-%d %H:%M:%S}")
        if network.record is not network:
            cycle, until = (duration_text(n * network.window) for n in (network.cycle, network.snapshots))
            facts.append(f"{network.record.hours:.3g} h of contacts, begun again every {cycle} until {until}")
        if any(self.starts):
            moments = (duration_text(start * network.window) for start in dict.fromkeys(self.starts))
            facts.append(f"first infection at {' to '.join(moments)}")
        return "; ".join(facts)


def _text(value: object) -> str:
    if isinstance(value, dict):
        value = tuple(f"{name}={factor:g}" for name, factor in value.items())
    return listed(list(map(str, value)), 4) if isinstance(value, tuple) else str(value).replace("+-", " ± ")
