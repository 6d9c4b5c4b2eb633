"""Figures of why the IBA errs."""

import numpy as np
from matplotlib.figure import Figure

from temporal_sir.plotting import canvas, panels, styles
from temporal_sir.study.figures.layouts import Plotted, a_panel_each
from temporal_sir.study.vocabulary import SHUFFLES, chance

_PARTS = {
    "within_links": ("Within pairs", "#E69F00"),
    "loops": ("Loops", "#882255"),
    "conditioning": ("Leaving out null outbreaks", "#56B4E9"),
}


def error_parts(datasets: list[Plotted]) -> Figure:
    """The three parts of the IBA's error in outbreak size.

    Means over the cells of the grid, grouped by their simulated outbreak size. The bars add up to the black
    dot, the error that the paper's comparison shows. Without the blue part they give the error in the
    expected size of an outbreak.
    """
    figure, made = a_panel_each(datasets, (styles.SIMULATED_OMEGA, "Error in Ω: IBA − S-DN"))
    for data, axes in made:
        rows = data.rows("error_parts")
        means = rows.groupby((rows["omega"] * 10 // 1).clip(upper=9) / 10 + 0.05)[[*_PARTS, "total"]].mean()
        above, below = np.zeros((2, len(means)))
        for part, (label, colour) in _PARTS.items():
            sizes = means[part].to_numpy(float)
            axes.bar(means.index, sizes, 0.085, np.where(sizes > 0, above, below), color=colour, label=label)
            above, below = above + sizes.clip(min=0), below + sizes.clip(max=0)
        axes.plot(means["total"], "ok", markeredgecolor="white", markersize=4.5, label="Their sum")
        axes.axhline(0, **styles.REFERENCE)
        axes.set_xlim(0, 1)
        axes.use_sticky_edges = False
    return figure


def mechanism(datasets: list[Plotted]) -> Figure:
    """An outbreak in the IBA cannot die out.

    Above, the expected number of people infected from one index case, chosen as the least likely spreader
    to whom the IBA still gives an outbreak. Simulated cases (S-DN) cannot exceed the chance of spreading
    times the number of people, the dotted line. Below, every index case: the expected outbreak size, null
    outbreaks included, against the chance of infecting anyone, in the IBA (circles) and S-DN (diamonds).
    Both rows are for the first focus setting.
    """
    above = (styles.HOURS, "Expected number infected")
    figure, made = a_panel_each(datasets, above, ("Chance of infecting anyone (%)", "Expected outbreak size"))
    for data, course, everyone in made:
        rows = data.rows("mechanism")
        for model, own in rows.groupby("model", sort=False):
            cases = own["cases"].where(own["cases"] > 0)
            course.plot(own["hours"], cases, label=model, **styles.LINES[str(model)])
        for who, spreads in rows[["index_case", "spreading_chance"]].head(1).to_numpy():
            most = spreads * (data.network["nodes"] - 1)
            course.axhline(most, linestyle="dotted", label="Most that is possible", **styles.REFERENCE)
            panels.note(course, f"ID {canvas.label(who, 12)}, chance {chance(spreads)}")
        if rows.empty:
            panels.note(course, "The IBA gives nobody an outbreak")
        simulated, others = data.beside_simulation("by_index_case", ["IBA"], **data.focus)
        everyone.plot(100 * simulated["spreading_chance"], others["IBA"]["omega"], **styles.dots("IBA"))
        everyone.plot(100 * simulated["spreading_chance"], simulated["omega_all"], **styles.dots("S-DN", 1.8))
    panels.logarithmic(*(course.yaxis for _, course, _ in made), including=[1, 3e3])
    return figure


def shuffled(datasets: list[Plotted]) -> Figure:
    """The IBA's error on shuffled networks.

    Its error in the paper's outbreak size Ω at equal β (above) and at equal Ω (middle), and its error in the
    expected size, null outbreaks included, at equal Ω (below). The infectious period is that of the focus
    setting. Bars of one standard error are drawn, but may be smaller than the marks.
    """
    omega, error = styles.SIMULATED_OMEGA, "Error in Ω"
    figure, made = a_panel_each(datasets, ("β", error), (omega, error), (omega, "Error in the expected size"))
    for data, *three in made:
        for k, (kind, label) in enumerate(SHUFFLES.items()):
            look = styles.LINES["S-DN"] | {"linewidth": 1.5} if kind == "none" else styles.series(k - 1)
            same_beta = data.rows("null_models", shuffle=kind).sort_values("beta")
            same_size = data.rows("null_models_matched", shuffle=kind)
            expected = same_size["within_links"] + same_size["loops"]
            expected_se = np.hypot(same_size["within_links_se"], same_size["loops_se"])
            lines = (
                (same_beta["beta"], same_beta["total"], same_beta["total_se"]),
                (same_size["omega"], same_size["total"], same_size["total_se"]),
                (same_size["omega"], expected, expected_se),
            )
            for axes, (x, y, y_error) in zip(three, lines, strict=True):
                panels.points(axes, x, y, y_error=y_error, label=label, marker=".", **look)
        for axes in three:
            axes.axhline(0, **styles.REFERENCE)
    panels.logarithmic(*(first.xaxis for _, first, *_ in made))
    figure.set_figheight(0.85 * figure.get_figheight())
    return figure
