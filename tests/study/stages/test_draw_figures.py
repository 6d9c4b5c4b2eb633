import logging
import subprocess
import sys

import matplotlib
import pytest
from PIL import Image
from study.figures.made_up_tables import made_up

from temporal_sir.study.figures.catalogue import catalogue, files_of
from temporal_sir.study.stages import draw_figures
from temporal_sir.writing import write_csv


def test_files_are_the_same_on_any_number_of_cores_whatever_the_users_settings(tmp_path, caplog):
    names = ("Отдел/fig4", "Отдел/figS2")  # letters that only the whole font has
    figures = {name: figure for name, figure in catalogue(["Отдел"], False).items() if name in names}
    for name, table in made_up(["Отдел"]).items():
        write_csv(table, tmp_path / f"{name}.csv")
    tables = list(tmp_path.iterdir())
    with caplog.at_level(logging.WARNING):
        draw_figures.run(figures, tables, [tmp_path / "a/first"])
    assert not caplog.records
    with matplotlib.rc_context({"axes.facecolor": "red", "savefig.bbox": "tight"}):
        draw_figures.run(figures, tables, [tmp_path / "b/first"], threads=2)
    assert len(list((tmp_path / "b/Отдел").iterdir())) == 4
    for file in files_of(figures):
        assert (tmp_path / "a" / file).read_bytes() == (tmp_path / "b" / file).read_bytes()
    pdf = (tmp_path / "a/Отдел/fig4.pdf").read_bytes()
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf
    with Image.open(tmp_path / "a/Отдел/fig4.png") as picture:
        assert picture.width / picture.info["dpi"][0] * 25.4 == pytest.approx(180, abs=0.2)


KILLED_AT_WORK = """
import os, signal, time
from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.stages import draw_figures as stage

job = os.getpid()

def kill_the_job(*_):
    os.kill(job, signal.SIGKILL)
    time.sleep(150)

stage._save = kill_the_job
stage.run(catalogue(["SPC"], False), [], ["first"], threads=2)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there are no workers")
def test_workers_end_with_a_killed_job():
    # The output stays open for as long as any worker lives.
    job = subprocess.run([sys.executable, "-c", KILLED_AT_WORK], capture_output=True, timeout=120)
    assert job.returncode == -9
