"""Every statement of the paper, in the order in which the modules here define them."""

from temporal_sir.study.claims.statement import Statement
from temporal_sir.study.claims.statements import (
    appendix,
    outbreak_size,
    prevalence,
    reproduction,
    sizes,
    sources,
    spreaders,
)

STATEMENTS = {
    found.name: found
    for module in (sizes, prevalence, outbreak_size, reproduction, spreaders, sources, appendix)
    for found in vars(module).values()
    if isinstance(found, Statement)
}
