"""Each kind of figure: its title, the tables that it reads, and its caption in plain text.

A caption holds no result and no setting, so it is true of any data. The panels name their own cells.
"""

from typing import NamedTuple


class Kind(NamedTuple):
    title: str
    tables: str  # their names, between spaces
    caption: str
    gist: str = ""  # how to read it, in a line


_MAPS = (
    "Maps span the transmission probability β and the mean infectious period 1/μ, in snapshots on the left "
    "and in real time on the right. Any contours follow the ticks of the colour bar. A hatched cell has no "
    "value."
)
_PREVALENCE = (
    "Prevalence against time in the four models, for each focus cell and chosen index case. A good model "
    "rises and falls with the black curve, S-DN. The simulations are means over non-null outbreaks, with a "
    "band of one standard error. Each panel gives the exact chance that its index case infects anyone."
)
_DETECTION = (
    "percentage of S-DN outbreaks whose source the IBA likelihood finds from everyone's final state. Null "
    "outbreaks count, and their only case is the source: high values may only mean that little spreads."
)

KINDS = {
    "overview": Kind(
        "Every statement against its criterion",
        "statements",
        "Each statement's decisive number, with bars of two standard errors. The vertical line is the "
        "criterion: a mark to its right meets it, and a bar that crosses it leaves the verdict undecided. "
        "Many bars are shorter than their marks. Each row has its own scale. Open marks are context, outside "
        "the counts, and a gap is a statement that cannot be judged on that data set.",
        "A mark to the right of its line meets the criterion.",
    ),
    "curves": Kind(
        "Which model follows the simulated prevalence",
        "curves",
        "A point for each index case that can spread, in each focus cell: the IBA's RMS distance from S-DN "
        "over that of the closer of S-SN and WMT. The IBA is the closest for most curves if the points "
        "cross 1 to the right of the dotted line.",
        "Each point is a curve; below the line, the IBA follows it best.",
    ),
    "omega": Kind(
        "The error in outbreak size",
        "outbreak_size",
        "Each model's outbreak size Ω minus that of S-DN, with a point for each cell of the grid. The better "
        "model lies nearer the line; above it, a model overestimates.",
        "Each point is a cell of the grid; nearer the line is better.",
    ),
    "reff": Kind(
        "The error in the effective reproduction number",
        "reff",
        "Each model's R_eff over that of S-DN, with a point for each cell of the grid. The better model lies "
        "nearer the line; above it, a model overestimates.",
        "Each point is a cell of the grid; above the line is an overestimate.",
    ),
    "spreaders": Kind(
        "The strongest spreaders on the static network",
        "focus by_index_case",
        "Each index case's R_eff, with one standard error, ranked on separate runs of S-DN. The static "
        "network underestimates the strongest spreaders where its squares lie below S-DN in the shaded band.",
        "Squares below diamonds are people whom the static network underestimates.",
    ),
    "convergence": Kind(
        "How soon the effective reproduction number settles",
        "focus reff_course",
        "R_eff over time, as a share of its final value. It converges within a day if the black curve is "
        "near the top at the dotted line. It must also level off once the index cases have recovered.",
        "The dotted line marks one day.",
    ),
    "source": Kind(
        "Source detection against guessing",
        "outbreak_size non_null_detection",
        "How often the source of a non-null outbreak is found, with a point for each cell of the grid. The "
        "IBA tells us something only as far as it lies above guessing among the cases.",
        "What the IBA adds is its height above guessing.",
    ),
    "equal_cost": Kind(
        "Accuracy at equal cost",
        "equal_cost",
        "The mean absolute error, over index cases, of the outbreak size Ω and of R_eff in the first focus "
        "cell, against separate simulations. Shorter is better. The fewer realisations cost about as much as "
        "the IBA. Ω keeps null outbreaks unless said otherwise; the chance is that of spreading at all.",
        "Shorter bars are better.",
    ),
    "prevalence_and_size": Kind(
        "Prevalence and outbreak size",
        "focus prevalence outbreak_size",
        f"{_PREVALENCE} Below, the final outbreak size Ω in the IBA and in the non-null outbreaks of S-DN: "
        f"compare where their contours run. {_MAPS}",
    ),
    "prevalence": Kind("Prevalence", "focus prevalence", _PREVALENCE),
    "reff_by_case": Kind(
        "Effective reproduction number of each index case",
        "focus by_index_case",
        "The final R_eff of each index case in the IBA (left) and in S-SN (right), against S-DN. Points on "
        "the diagonal agree, and those below it are underestimated. Bars are one standard error.",
    ),
    "reff_maps": Kind(
        "Effective reproduction number",
        "reff",
        "The final R_eff, averaged over index cases, in the four models. Compare the thick contours, at 1: "
        "in red cells an index case infects more than one person. The scale is logarithmic on each side of "
        f"1, and values beyond it take the darker colours of its pointed ends. {_MAPS}",
    ),
    "reff_course_and_detection": Kind(
        "Effective reproduction number over time, and source detection",
        "focus reff_course source_detection",
        "Left, R_eff against time, averaged over index cases, with a band of one standard error for the "
        f"simulations. A good model steps up with the black curve, S-DN. Right, the {_DETECTION} {_MAPS}",
    ),
    "detection": Kind("Source detection", "source_detection", f"The {_DETECTION} {_MAPS}"),
    "rms": Kind(
        "Distance from the simulated prevalence",
        "rms",
        "The root mean square (RMS) distance of the IBA and of S-SN from the prevalence of S-DN, over index "
        "cases and snapshots, on a logarithmic scale. Paler is closer. The noise floor is the distance "
        f"between two runs of S-DN: where a model is as pale as that, no error can be seen. {_MAPS}",
    ),
    "static_size": Kind(
        "Outbreak size in the static and well-mixed models",
        "outbreak_size",
        "The final outbreak size Ω in the non-null outbreaks of S-SN, and in WMT. The colours are those used "
        f"for the IBA and S-DN, so a contour further left means larger outbreaks. {_MAPS}",
    ),
    "omega_averages": Kind(
        "Three ways to average the outbreak size",
        "outbreak_size",
        "The final outbreak size Ω in S-DN, with the non-null outbreaks of all index cases pooled (left, as "
        "in the other figures), as the mean of each index case's own non-null mean (middle), and with null "
        f"outbreaks kept (right). The choice matters where the maps of a row differ. {_MAPS}",
    ),
    "rms_readings": Kind(
        "Two readings of the RMS distance",
        "rms",
        "The root mean square (RMS) distance from S-DN of the IBA against that of S-SN, with a point for "
        "each cell of the grid, read on the prevalence and on the cumulative cases. The reading matters if "
        "the two kinds of point fall on different sides of the diagonal.",
    ),
    "detection_baselines": Kind(
        "Source detection with and without null outbreaks",
        "source_detection non_null_detection",
        "The percentage of S-DN outbreaks whose source is found by the IBA likelihood and by guessing among "
        "the cases: over all outbreaks (first two columns), and over a separate sample of non-null ones "
        f"(last two). What the IBA adds is the difference within each pair. {_MAPS}",
    ),
    "iba_error": Kind(
        "The IBA minus the simulation",
        "outbreak_size reff",
        "The IBA minus S-DN for the final outbreak size Ω (left; S-DN over non-null outbreaks) and for "
        f"R_eff (right). Red means that the IBA is higher. {_MAPS}",
    ),
    "null_outbreaks": Kind(
        "Null outbreaks, exact and simulated",
        "null_outbreaks",
        "The share of outbreaks in which the index case infects no one: exact (left) and in S-DN (middle). "
        "On the right is their difference in each cell, in percentage points. If the simulation is right, "
        f"about two thirds of the bars, of one standard deviation, cross zero. {_MAPS}",
    ),
    "museum": Kind(
        "The museum data as published and corrected",
        "outbreak_size reff source_detection non_null_detection",
        "SPM (left) has IDs rounded to single precision, which merges visitors and gives the published "
        "network size; SPM-corrected (right) has the IDs as recorded. What differs between the halves is "
        "due to the merging. From the top: the outbreak size Ω, R_eff, and the percentage of sources that "
        f"the IBA likelihood finds among all and among non-null outbreaks. {_MAPS}",
    ),
    "wmt_misprint": Kind(
        "The misprint in the well-mixed equations",
        "wmt_misprint",
        "Prevalence against time in WMT, with the recovery term −μI that this study uses and with −μR as "
        "printed in the paper, under which nobody ever recovers.",
    ),
    "first_order": Kind(
        "Agreement of the continuous-time model with the IBA",
        "first_order",
        "The largest gap from the IBA over the first snapshots with contacts, as β and μ shrink in "
        "proportion. The forms are the continuous-time model, its Euler step with the current snapshot's "
        "contacts, and that step as printed, with the previous snapshot's, read at the same time or a "
        "snapshot later. The grey line is the IBA's own rise in cases, which is of first order: a gap that "
        "falls faster than it is of higher order. Gaps of exactly zero are left out.",
    ),
    "detection_methods": Kind(
        "Source detection by method",
        "detection_methods",
        "Guessing, the paper's IBA likelihood and the simulation-based detector on the same non-null "
        "outbreaks, with everyone or half of the people observed. Bars show how often the source is ranked "
        "first, how often it is among the first five, and the mean size of the smallest set that holds 90% "
        "of the probability. On the right is how often that set contains the source, against the probability "
        "stated for it, in each cell of the extensions' grid: below the grey line a method is overconfident. "
        "Error bars are one standard error.",
    ),
    "contact_based": Kind(
        "The IBA and the contact-based model against the simulation",
        "outbreak_size",
        "The final outbreak size Ω of the IBA (left) and of the contact-based model CB (middle), minus that "
        "of S-DN with null outbreaks kept. Red means an overestimate. On the right are the same sizes "
        "against each other, with a point for each cell of the grid, bars of one standard error and the "
        f"diagonal of agreement. {_MAPS}",
    ),
    "control": Kind(
        "Whom to immunise, and whom to watch",
        "control",
        "The share of cases averted by immunising the people whom each method chooses (higher is better), "
        "and the cases before one of the people whom it watches gives the alarm (lower is better). In the "
        "panels marked later, people are chosen on the earlier part of the record and scored on the rest, "
        "which shows whether a choice lasts. Bars are one standard error.",
    ),
}
