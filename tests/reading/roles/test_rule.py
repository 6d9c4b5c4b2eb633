"""The rule's two promises, on exports with known roles and with columns that have nothing to do with them."""

import random
from datetime import datetime, timedelta

import pandas as pd
import pytest

from temporal_sir import InputError
from temporal_sir.reading.roles.choosing import choose_roles
from temporal_sir.reading.table.frames import from_frame

MAY = datetime(2023, 5, 1, 8)
CONTACTS = [
    "time id1 id2",
    "ts source target",
    "Zeit Patient Arzt",
    "when student teacher",
    "date case contact",
]
STAYS = [
    "patient ward admitted discharged",
    "cow pen date_in date_out",
    "id room start end",
    "MRN Unit In Out",
]
UNNAMED = ["time x y", "aika henkilo kaveri", "potilas ward start end"]
UNRELATED = {
    "waited": lambda rng, row: rng.randint(1, 9),
    "cycle": lambda rng, row: (row + 3) % 9 + 1,
    "serial": lambda rng, row: row + 1,
    "price": lambda rng, row: 10 * rng.randint(2, 40),
    "temp": lambda rng, row: round(rng.uniform(36, 40), 1),
    "colour": lambda rng, row: rng.choice(["red", "green", ""]),
    "masked": lambda rng, row: rng.choice("YN"),
    "swabbed": lambda rng, row: str(MAY.date() + timedelta(rng.randrange(9))),
    "synced": lambda rng, row: str(MAY + timedelta(30, rng.randrange(9999))),
    "version": lambda rng, row: "v2",
    "spare": lambda rng, row: "",
}


def export(header, rng, rows):
    """A table with this header, and the role of each of its names."""
    names, label = header.split(), rng.choice([str, "P{}".format])
    starts = sorted(MAY + timedelta(seconds=20 * rng.randrange(9000)) for _ in range(rows))
    people = [rng.sample(range(1, 10), 2) for _ in starts]
    if len(names) == 3:
        staff = 100 * (names[2] in ("Arzt", "teacher"))
        cells = [(str(t), label(i), label(j + staff)) for t, (i, j) in zip(starts, people, strict=True)]
    else:
        ends = [start + timedelta(rng.randint(1, 6)) for start in starts]
        cells = [(label(i), j % 3, str(a), str(b)) for (i, j), a, b in zip(people, starts, ends, strict=True)]
    roles = ["t", "i", "j"] if len(names) == 3 else ["i", "place", "start", "end"]
    return pd.DataFrame(cells, columns=names), {role: [name] for role, name in zip(roles, names, strict=True)}


def with_unrelated(frame, rng, count):
    for name in rng.sample(sorted(UNRELATED), count):
        cells = [UNRELATED[name](rng, row) for row in range(len(frame))]
        frame.insert(rng.randint(0, frame.shape[1]), name, cells)
    return frame


def roles_of(frame):
    """The name of each role's columns, or None for a question."""
    try:
        table = from_frame(frame)
        roles, _ = choose_roles(table, [], None, list(table.columns))
    except InputError:
        return None
    return {role: [column.name for column in parts] for role, parts in roles.items()}


def reading_of(text):
    """The roles of a table that has | between its rows, as in ``t=day+hour i=a j=b``."""
    header, *rows = (row.split(",") for row in text.split("|"))
    roles = roles_of(pd.DataFrame(rows, columns=header))
    return roles and " ".join(f"{role}={'+'.join(names)}" for role, names in roles.items())


@pytest.mark.parametrize("header", CONTACTS + STAYS)
def test_a_clear_export_is_read_however_many_rows_and_unrelated_columns_it_has(header):
    rng = random.Random(header)
    answers = []
    for _ in range(12):
        frame, roles = export(header, rng, 200)
        frame = with_unrelated(frame, rng, rng.randint(0, 4))
        found = [roles_of(frame[:rows]) for rows in (2, 6, 20, 200)]
        assert all(answer in (roles, None) for answer in found), list(frame)
        answers += found
    assert answers.count(None) <= len(answers) / 20


@pytest.mark.parametrize("header", UNNAMED)
def test_where_names_say_little_a_further_column_changes_nothing_or_leads_to_a_question(header):
    rng = random.Random(header)
    for _ in range(25):
        frame, roles = export(header, rng, rng.choice([20, 60, 200]))
        assert roles_of(frame) == roles
        assert roles_of(with_unrelated(frame, rng, 1)) in (roles, None), list(frame)


def test_more_rows_may_show_that_a_clock_restarts():
    frame = pd.DataFrame({"day": [1, 1, 2, 3], "time": [20, 40, 60, 20], "i": 1, "j": 2})
    assert (roles_of(frame[:3])["t"], roles_of(frame)["t"]) == (["time"], ["day", "time"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Zeit,Wer,Wen,doctor|0,11,12,A|20,13,14,B", "t=Zeit i=Wer j=Wen"),
        ("scanner,scanned,time,site|P1,P8,0,N|P2,P9,20,N", "t=time i=scanner j=scanned"),
        ("time,x,battery,y|0,1,24,2|20,3,25,4", "t=time i=x j=y"),
        ("time,kuka,kenet,x,y|0,1,2,11,25|20,2,3,13,24|40,3,1,15,23", "t=time i=kuka j=kenet"),
        ("time,x,y,id|0,11,25,1|20,13,24,2|40,15,23,1", None),
        ("time,tag,x,y|0,a,11,25|20,b,13,24|40,a,15,23", None),
        ("kuka,kenet,aika|7,14,0|21,28,20|35,49,40|14,7,60|28,35,100|49,21,120", "t=aika i=kuka j=kenet"),
        ("Schüler,Klasse,Datum|a,5a,2024-05-13|b,5a,2024-05-13", "t=Datum i=Schüler place=Klasse"),
        (
            "nurse,ward,start,end,doctor|a,W,2024-05-01,2024-05-09,x|b,W,2024-05-02,2024-05-09,y",
            "start=start end=end i=nurse place=ward",
        ),
        ("hiiri,kanta,cage,start,end|m1,B6,A,0,5|m2,B6,A,3,9", "start=start end=end i=hiiri place=cage"),
    ],
)
def test_names_that_say_little_are_settled_by_their_likeness_or_by_contents(text, expected):
    assert reading_of(text) == expected


AT, UNTIL = "2024-05-01 08:00", "2024-05-09 08:00"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "mrn,ward,admit_date,admit_time,discharge_date,discharge_time|a,W,2024-05-01,8:00,2024-05-03,9:00",
            "start=admit_date+admit_time end=discharge_date+discharge_time i=mrn place=ward",
        ),
        ("t,i,j,end|0,a,b,40|20,b,c,60", "start=t end=end i=i j=j"),
        ("day,hour,min,i,j|1,8,30,a,b|2,8,10,b,c", "t=day+hour+min i=i j=j"),
        ("Tag,Zeit,id1,id2|1,8:30,a,b|2,8:10,b,c", "t=Tag+Zeit i=id1 j=id2"),
        (f"time,date,i,j|8:00,{AT},a,b|8:00,{UNTIL},b,c", "t=date i=i j=j"),
        ("t,contact_id,patient,ward|0,71,a,W|0,72,b,W|20,73,a,V", None),
        ("t,patient,ward,contact|0,a,W,0|0,b,W,1|20,a,V,0", None),
        (f"potilas,ward,start,doctor,end|a,W,{AT},x,{UNTIL}|b,W,{AT},y,{UNTIL}", None),
        ("t,patient,ward,source,destination|0,a,W,home,ICU|0,b,W,GP,home", None),
        (
            f"patient,ward,start,end,swab_time|a,W,{AT},{UNTIL},2024-05-03 10:00",
            "start=start end=end i=patient place=ward",
        ),
        ("day,pupil,class,teacher|1,a,C,x|1,b,C,y|2,a,C,x", "t=day i=pupil j=teacher"),
        ("t,collar_id,logged_id|0,1,2|20,2,3|40,3,1", "t=t i=collar_id j=logged_id"),
    ],
)
def test_what_further_columns_add_and_when_they_raise_a_question(text, expected):
    assert reading_of(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("date,i,j,updated|2024-05-01,a,b,10:30|2024-05-02,b,c,17:30", "t=date i=i j=j"),
        (f"start,i,j,last_seen|{AT},a,b,2024-06-20|{UNTIL},b,c,2024-06-25", "t=start i=i j=j"),
        ("time,i,j,duration,start_date|0,a,b,40,2023-01-09", "start=time duration=duration i=i j=j"),
        (f"start_date,started,ended,i,j|2023-01-09,{AT},{AT}:40,a,b", "start=started end=ended i=i j=j"),
        (f"i,j,aika,end_date|a,b,{AT},2024-12-31|b,c,{UNTIL},2024-12-31", "t=aika i=i j=j"),
        ("i,j,aika,week|a,b,1715590800,20|b,c,1715590820,20", None),
        ("t,potilas,ward,record_id|0,a,W,1000|0,b,W,1001", "t=t i=potilas place=ward"),
        ("t,doctor,record_id,contact_id|0,x,1,2|20,y,2,3|40,x,3,1", "t=t i=record_id j=contact_id"),
        ("t,id,ward,user|0,a,W,kim|0,b,W,lee|20,c,W,kim", "t=t i=id place=ward"),
        ("t,name,doctor,ward|0,a,x,W|0,b,x,W|20,c,y,W", None),
        ("t,tag,seen_tag,user|0,a,b,kim|20,c,d,lee", "t=t i=tag j=seen_tag"),
        ("t,inmate,facility,discharge_location|0,a,F,home|0,b,F,rehab", "t=t i=inmate place=facility"),
    ],
)
def test_a_column_that_describes_a_row_takes_no_role(text, expected):
    assert reading_of(text) == expected
