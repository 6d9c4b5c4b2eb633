"""A ward and a school, against a plain simulation that knows only the rows of the file."""

import random
from collections import Counter

import numpy as np
import pandas as pd
import pytest

import temporal_sir as ts
from temporal_sir.synthetic import example_contacts, example_stays

QUICK = {"realisations": 500, "random_seed": 1, "threads": 1}
NO_PLANS = QUICK | {"plans": []}
FLU = {"latent_period": "2d+-12h", "infectious_period": "3d+-1d"}
HOME = {"home": {"report": {}, "isolate": {"duration": "5d"}}}
BETA, LATENT, INFECTIOUS, RUNS = 0.25, 1, 3, 4000
FIXED = ts.Disease(BETA, latent_period=f"{LATENT}d+-0", infectious_period=f"{INFECTIOUS}d+-0")


def plain_outbreaks(meetings, introductions, days):
    """``meetings(day)`` gives each pair and its place. Returns the sizes, and each run's cases by place."""
    rng, sizes, places = random.Random(1), [], []
    for _ in range(RUNS):
        first, start = rng.choice(introductions)
        infected, where = {first: start}, Counter()
        for day in range(start + 1, days + 1):
            ill = {person for person, at in infected.items() if LATENT < day - at <= LATENT + INFECTIOUS}
            for a, b, place in meetings(day) if ill else ():
                for source, target in ((a, b), (b, a)):
                    if source in ill and target not in infected and rng.random() < BETA:
                        infected[target] = day
                        where[place] += 1
        sizes.append(len(infected))
        places.append(where)
    return np.array(sizes), pd.DataFrame(places).fillna(0)


def assert_sizes(done, sizes):
    main = done.tables["sensitivity"].iloc[1]
    assert main["cases"] == pytest.approx(sizes.mean(), abs=4 * np.sqrt(2 * sizes.var() / RUNS))
    assert main["dies_out"] == pytest.approx(np.mean(sizes == 1), abs=4 * np.sqrt(0.5 / RUNS))


def test_introductions_and_places_on_stays(tmp_path):
    rng, rows = random.Random(2), []
    for patient in range(24):
        arrives = patient * 5 // 6
        moves, ward = arrives + 2, rng.choice(["long", "short"])
        rows += [
            (patient, "entry", arrives, moves),
            (patient, ward, moves, moves + {"long": 9, "short": 3}[ward]),
        ]
    there = {(patient, day + 1): ward for patient, ward, start, end in rows for day in range(start, end)}
    days = max(day for _, day in there)
    pairs = {
        day: [
            (a, b, there[a, day])
            for a in range(24)
            for b in range(a)
            if there.get((a, day), "home") == there.get((b, day))
        ]
        for day in range(1, days + 1)
    }
    sizes, places = plain_outbreaks(pairs.get, sorted(there), days)

    frame = pd.DataFrame(rows, columns=["patient", "ward", "start", "end"])
    stays = ts.read_contacts(frame, time_unit="day", window="1d")
    done = ts.assess(stays, FIXED, tmp_path / "a.html", **NO_PLANS | {"realisations": RUNS})
    assert_sizes(done, sizes)
    table, total = done.tables["places"].set_index("place"), places.sum(axis=1)
    for place in places:
        share = places[place].sum() / total.sum()
        error = (places[place] - share * total).sem() / total.mean()
        assert table["share_of_transmissions"][place] == pytest.approx(share, abs=4 * 2**0.5 * error)
    assert table["person_days"].to_dict() == Counter(there.values())
    assert table["people"].to_dict() == Counter(ward for _, ward, *_ in rows)
    assert done.tables["risk"]["present"].tolist() == [(patient, days) in there for patient in range(24)]


def test_a_week_with_days_off(tmp_path):
    recorded = [[(0, 1), (1, 2), (2, 3), (4, 5)], [(0, 2), (3, 4), (1, 5), (0, 5)]]
    timetable = {1: recorded[0], 2: recorded[1], 5: recorded[0]}  # Monday is day 1
    introductions = [(person, day) for person in range(6) for day in timetable]
    sizes, _ = plain_outbreaks(
        lambda day: [(*pair, "") for pair in timetable.get(day % 7, [])], introductions, 21
    )

    frame = pd.DataFrame(
        [(day, *pair) for day in range(2) for pair in recorded[day]], columns=["t", "i", "j"]
    )
    week = ts.read_contacts(frame, time_unit="day", window="1d").repeated("21d", days="mon,tue,fri")
    done = ts.assess(week, FIXED, tmp_path / "a.html", **NO_PLANS | {"realisations": RUNS})
    assert_sizes(done, sizes)
    assert "days a week" not in " ".join(done.sentences)
    assert "Monday, Tuesday, Friday" in (tmp_path / "a.html").read_text()


def test_a_hospitals_page_is_about_places_and_those_who_are_still_there(tmp_path):
    stays = ts.read_contacts(example_stays())
    done = ts.assess(stays, ts.Disease(reff=1.3, **FLU), tmp_path / "a.html", plans=HOME, **QUICK)
    said, page = " ".join(done.sentences), (tmp_path / "a.html").read_text()
    assert "of infections happen in Elderly care." in said
    assert "from 1 January 2025 to 31 March 2025" in said
    assert f"“home” would prevent {done.tables['plans']['averted'][1]:.0%} of cases" in said
    assert "Immunising" not in said + page
    listed = done.tables["immunise"]
    assert not listed["present"].all()
    assert all((row.id in page) == row.present for row in listed.itertuples())
    assert done.tables["present"].empty
    assert "t" not in vars(stays), "the contacts were laid out"


def test_a_list_of_patients_has_those_still_there_and_promises_nothing():
    stays, flu = ts.read_contacts(example_stays(), window="1d"), ts.Disease(0.05, **FLU)
    choice = ts.immunise(stays, flu, 5, **QUICK)
    assert choice.to_frame()["present"].all()
    assert "most people had left by 31 March 2025" in choice.remarks[-1]
    early = ts.immunise(stays, flu, given=["P0001", "P0002"], **QUICK)
    assert "2 of the 2 people on this list had left" in early.remarks[-1]
    assert "prevents" not in " ".join(choice.remarks)
    rows = example_stays().query("ward == 'Surgery' and discharged.isna()")
    in_surgery = ts.immunise(ts.read_contacts(example_stays()), flu, len(rows), among="Surgery", **QUICK)
    assert set(in_surgery.ids) == set(rows["patient"])


def test_warnings_stand_among_the_opening_sentences(tmp_path):
    school = ts.read_contacts(example_contacts(people=10, days=2)).repeated("30d")
    vaccinated = ts.Disease(reff=1.2, susceptibility={1: 0.5}, **FLU)
    done = ts.assess(school, vaccinated, tmp_path / "a.html", **NO_PLANS)
    for words in ("7 days a week", "cannot lower R_eff"):
        (warning,) = (sentence for sentence in done.sentences if words in sentence)
        assert warning in done.remarks
    assert (tmp_path / "a.html").read_text().count('<li class="notice">') >= 2
