"""Which runs may be published. The Snakefile imports this, so it stays light."""

from pathlib import Path

from temporal_sir.errors import InputError
from temporal_sir.study.report.settings import departures_from_shipped
from temporal_sir.study.running.config import Config

PUBLISHED = Path("results/published")


def if_publishable(config: Config, files: list[str], folder: Path = PUBLISHED) -> list[str]:
    """``files``, or else an error that says why not, before anything is computed."""
    if Path(config["results"]).expanduser().resolve().is_relative_to(folder.resolve()):
        raise InputError(f"publish replaces {folder}, so 'results' must be another folder")
    if changed := departures_from_shipped(config):
        raise InputError(f"publish takes only the full study as shipped, but {'; '.join(changed)}")
    return files
