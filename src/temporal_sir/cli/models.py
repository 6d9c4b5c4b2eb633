"""Which model ``run`` uses: the one that is named, or else one that can honour every flag."""

from __future__ import annotations

import re
from argparse import Namespace

import temporal_sir as ts
from temporal_sir.cli.outputs import flag_of, remark
from temporal_sir.errors import InputError
from temporal_sir.wording import listed

MODELS = ("IBA", "S-DN", "S-SN", "WMT", "CB")
SIMULATED = ("S-DN", "S-SN")

# The models that can honour a flag. The first is chosen if none is named.
_ABLE = {
    **dict.fromkeys(("cases", "by_person", "between_groups", "generation_times", "non_null"), ("S-DN",)),
    "sizes": SIMULATED,
    "tree": ("S-DN", "IBA"),
    "flows": ("IBA",),
}
# The models to which a flag matters. For the others it is harmless.
_USED_BY = {
    "realisations": SIMULATED,
    "random_seed": SIMULATED,
    "threads": ("IBA", "S-DN", "S-SN", "CB"),
    "people": ("S-DN",),
}


def choose_model(options: Namespace, disease: ts.Disease) -> str:
    needs: dict[str, tuple[str, ...]]
    needs = {special_flag(name, options): ("S-DN",) for name in disease.special}
    needs |= {flag_of(name): models for name, models in _ABLE.items() if getattr(options, name)}
    if options.start == "random":
        needs["--start random"] = SIMULATED
    elif ".." in options.start:
        needs["a range in --start"] = ("S-DN",)
    able = [model for model in ("S-DN", *MODELS) if all(model in models for models in needs.values())]
    if not able:
        flags = {models: flag for flag, models in needs.items()}
        clash = "; ".join(f"{flag} needs {' or '.join(models)}" for models, flag in flags.items())
        raise InputError(f"no one model can honour these flags: {clash}")
    model = options.model or (able[0] if needs else "IBA")
    if model not in able:
        refused = [flag for flag, models in needs.items() if model not in models]
        verb = "needs" if len(refused) == 1 else "need"
        kind = "a simulation" if able[0] == "S-DN" else "another model"
        raise InputError(
            f"{model} cannot honour {', '.join(refused)}, which {verb} {kind}: "
            f"use --model {' or '.join(dict.fromkeys(able))}"
        )
    if options.time_step and not options.time_courses:
        raise InputError("--time-step needs --time-courses FILE")
    if model != "IBA" and not options.model:
        remark(f"The model is {model}, for {listed(list(needs), 3)}.")
    used = {name for name, models in _USED_BY.items() if model in models} | (
        {"people"} if options.tree else set()
    )
    remark_ignored(options, [name for name in _USED_BY if name not in used], model)
    return model


def special_flag(name: str, options: Namespace) -> str:
    """What the user typed for an entry of ``Disease.special``."""
    if name in ("susceptibility", "infectiousness") and name not in options.given:
        return f"the {name} in --people"
    return re.sub(r"\w+_period|^\w+$", lambda found: flag_of(found[0]), name)


def remark_ignored(options: Namespace, names: list[str], model: str) -> None:
    if flags := [flag_of(name) for name in names if name in options.given]:
        remark(
            f"{model} does not use {' or '.join(flags)}, which {'is' if len(flags) == 1 else 'are'} ignored."
        )
