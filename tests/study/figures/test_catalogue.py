import subprocess
import sys

from temporal_sir.study.figures.catalogue import SECTIONS, catalogue

SHIPPED = ["SPC", "SPM", "SPH", "SPM-corrected"]
OF_ONE_DATASET = ["fig1", "fig2", "fig3", "fig4", "figS1", "figS2"]


def section(figures, name):
    return [key for key, figure in figures.items() if figure.section == name]


def test_the_shipped_study_has_the_papers_twelve_figures():
    figures = catalogue(SHIPPED, extensions=True)
    assert section(figures, "paper") == [*OF_ONE_DATASET, *(f"figS{k}" for k in range(3, 9))]
    assert section(figures, "dataset") == [f"SPM-corrected/{name}" for name in OF_ONE_DATASET]
    assert {figure.section for figure in figures.values()} == set(SECTIONS)


def test_shared_figures_show_whichever_data_set_is_there():
    figures = catalogue(["SPH"], extensions=False)
    assert section(figures, "paper") == ["figS3", "figS4", "figS5", "figS7", "figS8"]
    assert {figure.datasets for figure in figures.values()} == {("SPH",)}
    assert not section(figures, "extension")


def test_other_data_is_never_drawn_as_the_papers():
    figures = catalogue(["ward"], extensions=True)
    assert not section(figures, "paper")
    assert section(figures, "dataset") == [f"ward/{name}" for name in OF_ONE_DATASET]
    assert not any("SP" in figure.caption + figure.title for figure in figures.values())


def test_captions_name_their_data_sets():
    for figure in catalogue(SHIPPED, extensions=True).values():
        assert all(dataset in figure.caption for dataset in figure.datasets)


def test_imports_stay_light():
    program = (
        "import sys, temporal_sir.study.figures.catalogue\n"
        "print(*{'numpy', 'pandas', 'matplotlib'} & set(sys.modules))\n"
        "import temporal_sir.study.stages.draw_figures\n"
        "print(*{'numba', 'scipy', 'seaborn', 'matplotlib.pyplot'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert run.stdout.split() == []
