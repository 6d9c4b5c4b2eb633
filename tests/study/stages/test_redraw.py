from study.figures.made_up_tables import made_up

from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.stages import redraw
from temporal_sir.writing import write_csv


def test_redrawn_figures_come_with_a_warning_and_their_captions(tmp_path):
    figure = catalogue(["SPC"], False)["figS2"]
    for name in ("networks", "outbreak_size"):
        write_csv(made_up()[name], tmp_path / f"{name}.csv")
    redraw.run(
        {"figS2": figure}, list(tmp_path.iterdir()), [tmp_path / "out/figS2.pdf"], tmp_path / "out/README.md"
    )
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"README.md", "figS2.pdf", "figS2.png"}
    page = (tmp_path / "out/README.md").read_text(encoding="utf-8")
    assert page.startswith("# Redrawn, not recomputed")
    assert f"(figS2.png)\n\n{figure.caption}" in page
