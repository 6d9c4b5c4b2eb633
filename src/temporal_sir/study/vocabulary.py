"""The words and numerals in which the verdicts, the article and its figures put what the tables hold."""

import math
from typing import NamedTuple


class Conclusion(NamedTuple):
    """One of the paper's main conclusions."""

    short: str  # for a table or a title
    clause: str  # follows “that” in the abstract, where no symbol has been defined
    axis: str  # its decisive number, for an axis


CONCLUSIONS = {
    "reff-beats-static": Conclusion(
        "The IBA estimates R_eff better than S-SN and WMT",
        "the IBA estimates the reproduction number better than static and well-mixed models",
        "Error in log R_eff: IBA − best other",
    ),
    "omega-beats-mixed": Conclusion(
        "The IBA estimates Ω better than WMT",
        "the IBA estimates outbreak size better than a well-mixed model",
        "Error in Ω: IBA − WMT",
    ),
    "omega-beats-static": Conclusion(
        "The IBA estimates Ω better than S-SN",
        "the IBA estimates outbreak size better than a static network",
        "Error in Ω: IBA − S-SN",
    ),
    "curves-closer": Conclusion(
        "The IBA follows the prevalence best",
        "the IBA follows the epidemic curve best",
        "Share of curves with the IBA closest",
    ),
    "reff-static-high": Conclusion(
        "S-SN overestimates R_eff",
        "a static network overestimates the reproduction number",
        "Log of R_eff in S-SN / S-DN",
    ),
    "super-spreaders": Conclusion(
        "S-SN underestimates the strongest spreaders",
        "a static network underestimates the strongest spreaders",
        "Their R_eff: S-SN / S-DN",
    ),
    "reff-converges": Conclusion(
        "R_eff settles within a day",
        "the reproduction number settles within a day",
        "Share of the final R_eff at 24 h",
    ),
    "source-informative": Conclusion(
        "The IBA finds the source efficiently",
        "the IBA finds an outbreak's source efficiently",
        "Success: IBA / guessing",
    ),
}

# The options in specifications.csv that do not speak for themselves: for a figure, and for a sentence.
OPTIONS = {
    "as released": ("usual cells", "in our first range of cells"),
    "whole grid": ("whole grid", "over the whole grid"),
    "with μ = 0": ("with μ = 0", "if cells without recovery are added"),
    "omega": ("pooled", "if all outbreaks are pooled"),
    "omega_per_case": ("by index case", "if each index case counts equally"),
    "omega_major": ("large outbreaks", "if only outbreaks that reach a tenth of the people count"),
    "both": ("both β", "over all focus settings"),
    "all": ("everyone", "for all index cases"),
    "weighted": ("likely spreaders", "if people are weighted by their chance of spreading"),
    "first two": ("first two people", "for the first two people in the file"),
    "first snapshot": ("start of record", "if outbreaks start with the record"),
    "uniform": ("random start", "if outbreaks start at random times"),
    "ours": ("our threshold", "at our threshold"),
    "halved": ("lower threshold", "at a lower threshold"),
    "doubled": ("higher threshold", "at a higher threshold"),
}
SHUFFLES = {
    "none": "Real contacts",
    "times": "Shuffled times",
    "uniform": "Uniform times",
    "partners": "Random partners",
}
PLACES = {"SPC": "a conference", "SPM": "a museum", "SPH": "a hospital"}


def chance(probability: float) -> str:
    """A small probability, as “1 in 17,000”."""
    odds = float(f"{1 / probability:.2g}") if probability > 1e-12 else math.inf
    if odds < 1e6:
        return f"{probability:.2g}" if odds < 100 else f"1 in {odds:,.0f}"
    return f"1 in {odds / 1e6:,g} million" if odds < 1e12 else "under 10⁻¹²"


def number(value: float, error: float = math.nan) -> str:
    """To the first digit of its standard error if it has one, or else to four digits."""
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if 0 < error < math.inf:
        places = min(max(-math.floor(math.log10(float(f"{error:.1g}"))), 0), 6)
        text = f"{round(value, places) + 0:,.{places}f} ± {max(error, 10**-places):,.{places}f}"
    else:
        text = f"{value:,.0f}" if abs(value) >= 1000 else f"{value + 0:.4g}"
    return text.replace("-", "−")


def cell_name(beta: float, mu: float) -> str:
    return f"β = {beta:.3g}, μ = {mu:.3g}"
