"""The picture of ``temporal-sir run --plot``."""

from pathlib import Path

from matplotlib import style
from matplotlib.figure import Figure

from temporal_sir.models.result import TimeCourses
from temporal_sir.writing import atomic

_NAMED = 6  # with more index cases than this, their mean is drawn over a sample of them
_SAMPLE = 150
_POINTS = 2000
_LABELS = {
    "prevalence": "share infected",
    "cumulative": "share infected or recovered",
    "reff": "people infected by the index case",
}


def plot_courses(courses: TimeCourses, title: str, path: Path) -> None:
    cases, times = len(courses.index_cases), slice(None, None, -(-len(courses.hours) // _POINTS))
    hours = courses.hours[times]
    with style.context(["tableau-colorblind10", {"text.parse_math": False, "pdf.fonttype": 42}]):
        figure = Figure(figsize=(11, 3.8), layout="constrained")
        for axes, (measure, label) in zip(figure.subplots(1, 3), _LABELS.items(), strict=True):
            values = getattr(courses, measure)[:, times]
            if cases <= _NAMED:
                lines, names = (
                    axes.plot(hours, values.T),
                    [f"index case {case}" for case in courses.index_cases],
                )
            else:
                sample = axes.plot(hours, values[:: -(-cases // _SAMPLE)].T, color="0.75", linewidth=0.4)
                lines = [sample[0], *axes.plot(hours, values.mean(axis=0), color="C0", linewidth=2)]
                names = ["single index cases", f"mean of all {cases}"]
            axes.set(xlabel="hours", ylabel=label, ylim=(0, None))
            axes.margins(x=0)
            axes.spines[["top", "right"]].set_visible(False)
        figure.legend(lines, names, loc="outside lower center", ncols=_NAMED, frameon=False)
        figure.suptitle(title)
        with atomic(path) as partial:
            figure.savefig(partial, format=path.suffix[1:].lower(), dpi=150)
