"""What each model supports beyond plain SIR from a single start, and the refusal of all else.

An option is the name of an argument, or one of the four phrases below.
"""

from collections.abc import Collection, Iterable

from temporal_sir.errors import InputError
from temporal_sir.wording import argument

RANDOM_START, RANGE_OF_STARTS = "a random start", "a range in start"
FACTORS_OF_PEOPLE, VARIED_PERIOD = "the factors in people", "an infectious_period with ±"
_PHRASES = (RANDOM_START, RANGE_OF_STARTS, FACTORS_OF_PEOPLE, VARIED_PERIOD)  # each has an argument's name

# What the investigation's likelihood honours; it is written apart from the simulation. The last row has the
# names that a Process uses.
_INVESTIGATED = {
    *("reff", "latent_period", VARIED_PERIOD, "presymptomatic_period", "imports"),
    *("asymptomatic", "asymptomatic_infectiousness"),
    *("susceptibility", "infectiousness", "immune", FACTORS_OF_PEOPLE),
    *("import_hazard", "place_factors"),
}
SUPPORTED = {
    "S-DN": {  # a new option of a disease goes here, once `Disease.on` and the kernel take it
        *_INVESTIGATED,
        *(RANDOM_START, RANGE_OF_STARTS, "together", "plan", "plans", "non_null"),
        *("sizes", "cases", "by_person", "between_groups", "generation_times", "tree"),
    },
    "IBA": {"flows", "tree"},
    "CB": set(),
    "WMT": set(),
    "S-SN": {RANDOM_START, "sizes"},
    "continuous IBA": set(),
    "Euler IBA": set(),
    "source detection": {RANDOM_START, RANGE_OF_STARTS},
    "non_null": {"reff"},
    "the investigation": _INVESTIGATED,
}
MODELS = ("IBA", "S-DN", "S-SN", "WMT", "CB")


def models_for(options: Collection[str]) -> list[str]:
    """The models that support all these options."""
    return [model for model in MODELS if SUPPORTED[model] >= set(options)]


def require_support(model: str, options: Iterable[str]) -> None:
    """Refuse the options that this model would otherwise have to ignore."""
    if refused := [option for option in options if option not in SUPPORTED[model]]:
        able = models_for(refused)
        way_out = "No one model can"
        if able:
            way_out = f"That needs {' or '.join([argument('model', able[0]), *able[1:]])}"
        if model not in (*MODELS, "the investigation"):
            way_out = "It takes plain SIR only; the model S-DN simulates more"
        name = model if model in MODELS or " " in model else argument(model)
        raise InputError(f"{name} cannot honour {', '.join(map(spelled, refused))}. {way_out}.")


def spelled(option: str) -> str:
    """An option as the user would type it."""
    if option not in _PHRASES:
        return argument(option)
    names = ("start", "people", "infectious_period")
    return " ".join(argument(word) if word in names else word for word in option.split())


def start_options(start: object) -> list[str]:
    """What a ``start`` asks of a model, if it is more than one moment."""
    if isinstance(start, str) and start == "random":
        return [RANDOM_START]
    ends = start.split("..") if isinstance(start, str) else start if isinstance(start, tuple | list) else []
    return [RANGE_OF_STARTS] if len(set(ends)) > 1 else []
