"""Keywords of the public functions, as people really type them."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from temporal_sir.wording import british, suggestion

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


def forgiving(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Accept American spellings of a function's keywords, and answer a mistyped one with the nearest."""
    parameters = inspect.signature(function).parameters
    takes_any = any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters.values())
    called = f"{function.__qualname__.removesuffix('.__init__')}()"

    @wraps(function)
    def call(*positional: Any, **keywords: Any) -> Returned:
        for name in [name for name in keywords if name not in parameters]:
            ours = british(name)
            if ours in parameters:
                if ours in keywords:
                    raise TypeError(f"{called} got both {name!r} and {ours!r}")
                keywords[ours] = keywords.pop(name)
            elif not takes_any:
                hint = suggestion(name, parameters)
                raise TypeError(f"{called} got an unexpected keyword argument {name!r}.{hint}")
        return function(*positional, **keywords)

    return call
