"""Reading a study's config, and checking it against the schema with messages that name the key."""

import math
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError
from snakemake.utils import update_config

from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.study import paper
from temporal_sir.study.running.installation import ROOT
from temporal_sir.wording import nearest

Config = dict[str, Any]


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, of which PyYAML would silently keep the last value."""

    def compose_mapping_node(self, anchor: Any) -> yaml.MappingNode:
        node = super().compose_mapping_node(anchor)
        keys = [key.value for key, _ in node.value]
        for number, (key, _) in enumerate(node.value):
            if key.value in keys[:number]:
                raise yaml.MarkedYAMLError(
                    problem=f"'{key.value}' is given twice", problem_mark=key.start_mark
                )
        return node


def shipped(name: str = "config") -> Config:
    """The paper's study, or one of the overlays that come with the project, such as ``wider``."""
    return read_overlay(ROOT / f"config/{name}.yaml")


def read_overlay(path: Path) -> Config:
    """A config file. Snakemake reads it too, but names neither the file nor the line of a mistake."""
    try:
        content = path.read_bytes()
        overlay = yaml.load(content.decode("utf-8"), _Loader)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8; save the file as UTF-8") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"{path}, line {line}: this is not valid YAML: {error.problem}") from None
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{path}: this is not valid YAML: {str(error).splitlines()[0]}") from None
    if not isinstance(overlay, dict):
        raise InputError(f"{path}: a config needs lines such as 'realisations: 200', and this has none")
    return overlay


def study_config(*overlays: Config) -> Config:
    """The paper's study with these changes, or an error with every mistake.

    Mappings are merged, and all else is replaced. Numbers and switches that arrive as text are converted.
    """
    config, schema = shipped(), read_overlay(ROOT / "workflow/schemas/config.schema.yaml")
    for overlay in overlays:
        update_config(config, overlay)
    config = _converted(config, schema)
    mistakes = [_describe(error) for error in Draft202012Validator(schema).iter_errors(config)]
    if mistakes := sorted(set(mistakes)) or list(_contradictions(config)):
        raise InputError("\n".join(f"config: {mistake}" for mistake in mistakes))
    return config


def _converted(value: Any, schema: Config) -> Any:
    """YAML reads ``1e-3`` as text, and ``--config`` gives little else."""
    if isinstance(value, dict):
        other = schema.get("additionalProperties") or {}
        return {
            str(key): _converted(item, schema.get("properties", {}).get(key, other))
            for key, item in value.items()
        }
    if isinstance(value, list):
        return [_converted(item, schema.get("items", {})) for item in value]
    kinds = schema.get("type", [])
    if isinstance(value, str) and "boolean" in kinds:
        return {"true": True, "false": False}.get(value.lower(), value)
    if isinstance(value, str | float) and ("number" in kinds or "integer" in kinds):
        with suppress(ValueError):
            if not math.isnan(number := float(value)):
                return int(value if str(value).isdigit() else number) if number.is_integer() else number
            return str(value)
    if kinds == "string" and value is not None and not isinstance(value, bool):
        return str(value)
    return value


def _describe(error: ValidationError) -> str:
    key = ".".join(map(str, error.absolute_path))
    if error.validator == "additionalProperties":
        known = list(error.schema["properties"])
        unknown = next(name for name in error.instance if name not in known)
        close = nearest(unknown, known)
        advice = f"did you mean '{close}'?" if close else f"the keys here are {', '.join(known)}"
        return f"unknown key '{f'{key}.' if key else ''}{unknown}': {advice}"
    if "description" in error.schema and error.validator != "required":
        return f"'{key}' is {error.instance!r}, but must be {error.schema['description']}"
    return f"'{key}': {error.message}"


def _contradictions(config: Config) -> Iterator[str]:
    """The mistakes that the schema cannot see."""
    for grid in ("grid", "extension_grid"):
        for name, axis in config[grid].items():
            if isinstance(axis, dict) and (axis["min"] > axis["max"]):
                yield f"'{grid}.{name}': min must not be above max"
    yield from _focus_mistakes(config["focus"], config["sources"])
    if disease := config.get("disease"):
        for one, other in (("beta", "reff"), ("mu", "infectious_period")):
            given = (one in disease) + (other in disease)
            if given > 1 or not (given or (one == "mu" and "name" in disease)):
                yield f"'disease' needs either '{one}' or '{other}', and not both"
        people = disease.get("people")
        for name in people.keys() - config["sources"].keys() if isinstance(people, dict) else ():
            yield f"'disease.people' names {name}, which is not under 'sources'"
    for name in config["datasets"]:
        source = config["sources"].get(name)
        if source is None:
            yield f"'datasets' lists {name}, which is not under 'sources' ({', '.join(config['sources'])})"
        elif not {"url", "path", "synthetic"} & source.keys():
            yield f"'sources.{name}' needs a 'path', or a 'url' with a 'sha256'"
        elif "synthetic" in source and (len(source) > 1 or name in paper.CHECKSUMS):
            yield f"'sources.{name}.synthetic' needs a source of its own, with no other key"
        elif name in paper.CHECKSUMS and source.get("sha256") != paper.CHECKSUMS[name]:
            yield f"'sources.{name}.sha256': {name} names the paper's data; give other data another name"


def _focus_mistakes(focus: Config, sources: Config) -> Iterator[str]:
    if isinstance(focus["infectious_period"], str):
        try:
            parse_duration(focus["infectious_period"])
        except InputError as mistake:
            yield f"'focus.infectious_period': {mistake}"
    if isinstance(focus["individuals"], dict):
        for name in sorted(focus["individuals"].keys() - sources.keys()):
            yield f"'focus.individuals' names {name}, which is not under 'sources' ({', '.join(sources)})"
