"""Which figures a study has, and what each one shows. The Snakefile imports this, so it stays light."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from temporal_sir.study import paper

SECTIONS = {
    "paper": "The paper's figures",
    "dataset": "Other data sets",
    "open": "What the paper left open",
    "extension": "Extensions",
}


@dataclass(frozen=True)
class Figure:
    title: str
    caption: str  # plain text
    section: str  # a key of SECTIONS
    datasets: tuple[str, ...]
    tables: tuple[str, ...]
    kind: str  # the layout that draws it


class _Kind(NamedTuple):
    title: str
    tables: tuple[str, ...]
    caption: str


(_LOW, _MU), (_HIGH, _) = paper.FOCUS_CELLS
_MAPS = (
    "Maps span the transmission probability β and the mean infectious period 1/μ, in snapshots on the left "
    "and in real time on the right. Contours follow the ticks of the colour bar, with the shortest "
    "pieces left out. A hatched cell has no value."
)
_PREVALENCE = (
    f"Prevalence against time in the four models, with μ = {_MU}, β = {_LOW} (upper panels) or {_HIGH} "
    "(lower panels), and individual 1 (left) or 2 (right) as the index case. S-DN and S-SN are means over "
    "non-null outbreaks, with a band of one standard error unless there was only one."
)
_DETECTION = (
    "percentage of S-DN outbreaks, null ones included, whose source the IBA likelihood finds from "
    "everyone's final state."
)

_KINDS = {
    "prevalence_and_size": _Kind(
        "Prevalence and outbreak size",
        ("prevalence", "outbreak_size"),
        f"(a–d) {_PREVALENCE} (e, f) The final outbreak size Ω in the IBA and in S-DN, where it is the mean "
        f"over non-null outbreaks. {_MAPS}",
    ),
    "prevalence": _Kind("Prevalence", ("prevalence",), _PREVALENCE),
    "reff_by_case": _Kind(
        "Effective reproduction number of each index case",
        ("by_index_case",),
        f"The final R_eff of each index case at β = {_LOW} and μ = {_MU}, in the IBA (left) and in S-SN "
        "(right) against S-DN. Bars are one standard error, and the diagonal marks agreement.",
    ),
    "reff_maps": _Kind(
        "Effective reproduction number",
        ("reff",),
        "The final R_eff, averaged over index cases, in (a) the IBA, (b) S-DN, (c) S-SN and (d) WMT, on one "
        f"logarithmic colour scale. {_MAPS}",
    ),
    "reff_course_and_detection": _Kind(
        "Effective reproduction number over time, and source detection",
        ("reff_course", "source_detection"),
        f"(a) R_eff against time in the four models at β = {_LOW} and μ = {_MU}, averaged over index cases, "
        f"with a band of one standard error for the simulations. (b) The {_DETECTION} {_MAPS}",
    ),
    "detection": _Kind("Source detection", ("source_detection",), f"The {_DETECTION} {_MAPS}"),
    "rms": _Kind(
        "Distance from the simulated prevalence",
        ("rms",),
        "The root mean square (RMS) distance from the prevalence of S-DN, over index cases and snapshots, "
        f"of the IBA (left) and of S-SN (right). {_MAPS}",
    ),
    "static_size": _Kind(
        "Outbreak size in the static and well-mixed models",
        ("outbreak_size",),
        "The final outbreak size Ω in (a) S-SN, as the mean over non-null outbreaks, and (b) WMT, on the "
        f"colour scale used for the IBA and S-DN. {_MAPS}",
    ),
    "omega_averages": _Kind(
        "Three ways to average the outbreak size",
        ("outbreak_size",),
        "The final outbreak size Ω in S-DN, with the non-null outbreaks of all index cases pooled (left, as "
        "in the other figures), as the mean of each index case's own non-null mean (middle), and with null "
        f"outbreaks kept (right). {_MAPS}",
    ),
    "rms_readings": _Kind(
        "Two readings of the RMS distance, and its noise floor",
        ("rms",),
        "The root mean square (RMS) distance from S-DN of the prevalence I (first three columns) and of the "
        "cumulative cases I + R (last three), for the IBA, S-SN and a second, independent run of S-DN. "
        f"The last is the noise floor. The colour scale is logarithmic. {_MAPS}",
    ),
    "detection_baselines": _Kind(
        "Source detection with and without null outbreaks",
        ("source_detection",),
        "The percentage of S-DN outbreaks whose source is found by the IBA likelihood and by guessing among "
        "the cases, over all outbreaks (first two columns) and over non-null ones (last two). In a null "
        f"outbreak the source is the only case, so finding it is trivial. Where β and 1/μ are small, few "
        f"outbreaks are non-null and the last two columns are noisy. {_MAPS}",
    ),
    "iba_error": _Kind(
        "The IBA minus the simulation",
        ("outbreak_size", "reff"),
        "The IBA minus S-DN for the final outbreak size Ω (left; S-DN over non-null outbreaks) and for "
        f"R_eff (right). Red means that the IBA is higher. {_MAPS}",
    ),
    "null_outbreaks": _Kind(
        "Null outbreaks, exact and simulated",
        ("null_outbreaks",),
        "The share of outbreaks in which the index case infects no one: exact (left) and in S-DN (middle). "
        "On the right is their difference in each cell of the grid, with bars of one standard deviation "
        f"as expected from sampling alone. {_MAPS}",
    ),
    "museum": _Kind(
        "The museum data as published and corrected",
        ("outbreak_size", "reff", "source_detection"),
        "SPM (left) has IDs rounded to single precision, which merges visitors and gives the published "
        "network size; SPM-corrected (right) has the IDs as recorded. From the top: the final outbreak size "
        "Ω in the IBA and S-DN, R_eff in S-SN and S-DN, and the percentage of sources that the IBA "
        f"likelihood finds among all and among non-null outbreaks. {_MAPS}",
    ),
    "wmt_misprint": _Kind(
        "The misprint in the well-mixed equations",
        ("wmt_misprint",),
        f"Prevalence against time in WMT at β = {_LOW} and μ = {_MU}, with the recovery term −μI that this "
        "study uses and with −μR as printed in the paper, under which nobody ever recovers.",
    ),
    "first_order": _Kind(
        "Agreement of the continuous-time model with the IBA",
        ("first_order",),
        "The largest gap from the IBA in the prevalence I (left of each pair) and the cumulative cases "
        "I + R (right), over the first snapshots with contacts, as β and μ shrink in proportion. The forms "
        "are the continuous-time model, its Euler step with the current snapshot's contacts, and that step "
        "as printed, with the previous snapshot's, read at the same time or a snapshot later. The grey line "
        "is the IBA's own rise in cases, which is of first order: a gap that falls faster than it is of "
        "higher order. Gaps of exactly zero are left out.",
    ),
    "detection_methods": _Kind(
        "Source detection by method",
        ("detection_methods",),
        "Guessing, the paper's IBA likelihood and the simulation-based method S-DN on the same non-null "
        f"outbreaks, with everyone or half of the people observed. The bars are for β = {_HIGH} and "
        f"μ = {_MU}: how often the source is ranked first, how often it is among the first five, and the "
        "mean size of the smallest set that holds 90% of the probability. On the right is how often that "
        "set contains the source against the probability stated for it, with a point for each cell of the "
        "extensions' grid, open where half are observed; on the grey line the two are equal. Error bars are "
        "one standard error.",
    ),
    "contact_based": _Kind(
        "The IBA and the contact-based model against the simulation",
        ("outbreak_size",),
        "The final outbreak size Ω of the IBA (left) and of the contact-based model CB (middle), minus that "
        "of S-DN with null outbreaks kept. Red means an overestimate. On the right are the same sizes "
        "against each other, with a point for each cell of the grid, bars of one standard error and the "
        f"diagonal of agreement. {_MAPS}",
    ),
}

_OF_ONE_DATASET = {
    "fig1": "prevalence_and_size",
    "fig2": "reff_by_case",
    "fig3": "reff_maps",
    "fig4": "reff_course_and_detection",
    "figS1": "rms",
    "figS2": "static_size",
}
_PAPER = {
    **{name: (kind, ("SPC",)) for name, kind in _OF_ONE_DATASET.items()},
    "figS3": ("prevalence", ("SPM", "SPH")),
    "figS4": ("reff_by_case", ("SPM", "SPH")),
    "figS5": ("rms", ("SPM", "SPH")),
    "figS6": ("reff_maps", ("SPM",)),
    "figS7": ("reff_maps", ("SPH",)),
    "figS8": ("detection", ("SPM", "SPH")),
}
_OPEN = (
    "omega_averages",
    "rms_readings",
    "detection_baselines",
    "iba_error",
    "null_outbreaks",
    "museum",
    "wmt_misprint",
    "first_order",
)
_EXTENSIONS = ("detection_methods", "contact_based")
_MUSEUM = ("SPM", "SPM-corrected")


def catalogue(datasets: Sequence[str], extensions: bool) -> dict[str, Figure]:
    """The figures in reading order, each by its path under ``figures/`` without an ending."""
    figures = {}
    for name, (kind, wanted) in _PAPER.items():
        if present := [dataset for dataset in wanted if dataset in datasets]:
            figures[name] = _figure(kind, "paper", present)
    for dataset in datasets:
        if dataset not in paper.DATASETS:
            for name, kind in _OF_ONE_DATASET.items():
                figures[f"{dataset}/{name}"] = _figure(kind, "dataset", [dataset])
    for kind in _OPEN:
        shown = _MUSEUM if kind == "museum" else datasets
        if set(shown) <= set(datasets):
            figures[f"open_{kind}"] = _figure(kind, "open", shown)
    for kind in _EXTENSIONS if extensions else ():
        figures[f"extension_{kind}"] = _figure(kind, "extension", datasets)
    return figures


def _figure(kind: str, section: str, datasets: Sequence[str]) -> Figure:
    title, tables, caption = _KINDS[kind]
    *others, last = datasets
    names = f"{', '.join(others)} and {last}" if others else last
    return Figure(
        title=f"{title}: {names}" if section in ("paper", "dataset") else title,
        caption=f"Data set{'s' if others else ''} {names}. {caption}",
        section=section,
        datasets=tuple(datasets),
        tables=("networks", *tables),
        kind=kind,
    )
