# Digests decide what reruns, and time stamps do not: see study/running/digests.py.
#
# Snakemake is told through its own flag `ancient`, which hides a file's time. Each job has the input NOW, a
# file that is newer than any result. A current job gets the flag on all inputs that are newer than its outputs.

import time
import uuid

from temporal_sir.study.running.digests import Ledger, Outside, resolved

LEDGER = Ledger(RESULTS, PLAN.folder, note)
LEDGER.checked_elsewhere.update(download.path for download in PLAN.downloads.values())
NOW = Path(".snakemake/temporal-sir.now")
if workflow.is_main_process or not NOW.exists():
    NOW.parent.mkdir(exist_ok=True)
    NOW.write_text(uuid.uuid4().hex)  # Snakemake overlooks a newer file if it knows the content


def trigger(current):
    if current:
        return ancient(local(str(NOW)))
    if LEDGER.latest_time >= NOW.stat().st_mtime:  # the results come from a machine whose clock is ahead
        os.utime(NOW, (time.time(), LEDGER.latest_time + 1))
    return local(str(NOW))


def made_from(rule, **inputs):
    """A rule's inputs. Each is a path, a list of paths, or a function of the wildcards that gives either."""

    def filled(value):
        return lambda wildcards: value(wildcards) if callable(value) else with_wildcards(value, wildcards)

    LEDGER.inputs[rule] = {name: filled(value) for name, value in inputs.items()}

    def files(wildcards):
        current = not workflow.is_main_process or LEDGER.is_current(rule, dict(wildcards))
        given = resolved(LEDGER.inputs[rule], dict(wildcards))
        hidden = LEDGER.newer_inputs(rule, dict(wildcards)) if current and workflow.is_main_process else ()
        return {**{name: flagged(value, hidden) for name, value in given.items()}, "now": trigger(current)}

    return unpack(files)


def made_with(rule, **settings):
    """A rule's params. Each is plain data, or a function of the wildcards."""
    LEDGER.settings[rule] = settings
    return {
        **{name: as_param(value) for name, value in settings.items()},
        "receipt": lambda wildcards: LEDGER.receipt(rule, dict(wildcards))._asdict(),
    }


def as_param(value):
    """Snakemake would look for wildcards in users' text, unless a function returns it."""
    return lambda wildcards: value(wildcards) if callable(value) else value


def with_wildcards(value, wildcards):
    if isinstance(value, list):
        return [with_wildcards(path, wildcards) for path in value]
    return value if isinstance(value, Outside) else str(value).format(**vars(wildcards))


def flagged(value, hidden):
    if isinstance(value, list):
        return [flagged(path, hidden) for path in value]
    path = local(str(value)) if isinstance(value, Outside) else str(value)
    return ancient(path) if value in hidden else path
