"""An argument parser that accepts American spellings and names the nearest right word."""

import argparse
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from temporal_sir.errors import InputError
from temporal_sir.wording import british, one_of, suggestion

MOMENTS = (
    "A MOMENT is a snapshot (360), a time since the observation began (2h) or a date (2024-05-17T09:30)."
)


class Parser(argparse.ArgumentParser):
    """A parser that takes no abbreviations, so that a new flag never changes what an old command means."""

    def __init__(self, **details: Any) -> None:
        super().__init__(formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False, **details)

    def read(self, words: Sequence[str]) -> argparse.Namespace:
        """The options. ``given`` holds the names of those that the user typed."""
        flags = {flag: action.dest for action in self._actions for flag in action.option_strings}
        words, given = list(words), set()
        for place, word in enumerate(words[: words.index("--")] if "--" in words else words):
            flag, equals, value = word.partition("=")
            flag = flag if flag in flags else british(flag)
            if flag in flags:
                words[place] = flag + equals + value
                given.add(flags[flag])
            elif flag.startswith("--") and " " not in word and not {"-h", "--help"} & set(words):
                # Here, since argparse would first complain of the required flag that was meant.
                self.error(f"there is no flag {word.partition('=')[0]}.{suggestion(flag, flags)}")
        options, unused = self.parse_known_args(words)
        if unused:
            hint = suggestion(unused[0], flags) if unused[0].startswith("-") else ""
            self.error(f"unrecognized arguments: {' '.join(unused)}.{hint}")
        options.given = given
        return options

    def error(self, message: str) -> NoReturn:
        """Print the message and exit. The usage is left out, since it would bury the message."""
        print(f"temporal-sir: error: {message}\nSee {self.prog} --help.", file=sys.stderr)
        sys.exit(2)


def choice(*choices: str) -> dict[str, Any]:
    """The keywords of ``add_argument`` for a flag that takes one of these words, in any case."""

    def chosen(word: str) -> str:
        try:
            return one_of("it", word, choices)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return {"type": chosen, "metavar": f"{{{','.join(choices)}}}"}
