"""The page of ``temporal-sir assess``, for the config's ``disease``."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from temporal_sir.assessment.page import assess
from temporal_sir.models.disease import Disease
from temporal_sir.reading.people import read_people
from temporal_sir.study import storage


def run(
    network: str,
    settings: Mapping[str, Any],
    random_seed: int,
    page: str,
    people: Sequence[str] = (),
    plans: Sequence[str] = (),
) -> None:
    """``people`` and ``plans`` each hold a path, or are empty. The page is named after its data set."""
    contacts, options, title = storage.load_network(network), dict(settings), Path(page).stem
    described = {field.name: options.pop(field.name) for field in fields(Disease) if field.name in options}
    described["people"] = read_people(people[0]) if people else None
    disease = Disease.named(**described) if "name" in described else Disease(**described)
    if plans:
        options["plans"] = plans[0]
    if "repeat_until" in options:
        until, every, days = (options.pop(f"repeat_{key}", None) for key in ("until", "every", "days"))
        contacts = contacts.repeated(until, every, days)
    done = assess(contacts, disease, page, title=title, random_seed=random_seed, threads=1, **options)
    print(*dict.fromkeys(done.remarks + done.sentences), f"Note: The assessment of {title}: {page}", sep="\n")
