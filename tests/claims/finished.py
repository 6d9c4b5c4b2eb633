"""A made-up run with everything that the report and the published folder are made from."""

from claims.made_up import copied, save

from temporal_sir.study.claims.verdicts import judge
from temporal_sir.study.figures.catalogue import catalogue
from temporal_sir.study.report import choice_numbers, extension_numbers
from temporal_sir.study.report.summaries import summarise


def completed(tables):
    tables = copied(tables)
    tables["claims"], tables["evidence"] = judge(tables)
    tables["choices"] = summarise(tables, choice_numbers.TOPICS)
    tables["extension_summary"] = summarise(tables, extension_numbers.TOPICS)
    return tables


def results_folder(tables, folder):
    """Write the tables and stand-ins for the figures, and return their paths."""
    files = save(tables, folder / "tables")
    for name in catalogue(list(tables["networks"]["dataset"]), extensions=True):
        for ending in ("png", "pdf"):
            path = folder / "figures" / f"{name}.{ending}"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(f"picture {name}")
            files.append(str(path))
    return files
