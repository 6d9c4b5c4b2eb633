"""Each question's advice is pasted into the command, and gives the network that it promises."""

import json
import re
import shlex

import pytest

from temporal_sir import InputError, cli, read_contacts

TWO_DAYS = "2023-05-01,2023-05-03"
# A file, with | between its rows; what the question says; and the people and contacts after each choice.
QUESTIONS = [
    ("1 2 3|2 3 1|3 1 2", "not clear", [(3, 3)] * 3),
    ("p,icu,0,60|q,icu,20,80|q,east,80,100", "not clear", [(2, 2), (4, 7), (4, 3), None]),
    (
        "7 8 100 140|8 9 400 420|7 9 420 500|9 8 620 640|8 7 660 680|7 8 520 540|8 9 560 660",
        "not clear",
        [(3, 14), None, (3, 7), (3, 7)],
    ),
    ("patient,ward,room,start,end|a,W,1,0,2|b,W,2,1,2|c,V,2,0,2", "not clear", [(2, 1), (2, 1)]),
    (
        "id1,id2,x,y|a,b,2023-05-01,2023-05-03|b,c,2023-05-02,2023-05-03",
        "not clear",
        [(3, 3), (3, 2), (3, 2)],
    ),
    ("t,Resident ID,Carer ID|0,1,1|20,1,2|40,2,3", "own numbers", [(5, 3), (3, 2)]),
    (
        f"patient,nurse,start,end,day,time|a,x,{TWO_DAYS},1,0|b,x,{TWO_DAYS},1,20",
        "not clear",
        [(3, 2), (3, 2)],
    ),
    (f"patient,doctor,unit,start,end|a,x,U,{TWO_DAYS}|b,y,U,{TWO_DAYS}", "not clear", [(2, 1), (4, 2)]),
    ("day,nurse,ward,rota|1,a,W,early|1,b,W,early|1,c,W,late|2,c,W,late", "keep apart", [(2, 1), (3, 3)]),
    ("day,lesson,pupil,room|1,1,a,R|1,1,b,R|1,2,c,R|2,1,c,R", "keep apart", [(2, 1), (3, 3)]),
    ("t,patient,ward,TreatmentSite|0,a,W,N|0,b,W,N|0,c,W,S|20,c,W,S", "keep apart", [(2, 1), (3, 3)]),
    ("day,pupil,class,present|1,a,C,1|1,b,C,0|1,c,C,1|2,a,C,1", "absent", [(2, 1), (3, 3)]),
    ("day,pupil,class,mark|1,a,C,P|1,b,C,N|1,c,C,L|2,a,C,/", "absent", [(2, 1), (3, 3)]),
    ("day,nurse,unit,status|1,a,C,Working|1,b,C,Sick|1,c,C,Working", "absent", [(2, 1), (3, 3)]),
    (
        "Nom;Prénom;Salle;start;end|Orr;Al;W;0;2|Orr;Bo;W;1;2|Lee;Bo;W;0;2",
        "not clear",
        [(3, 4), (2, 2), (2, 2)],
    ),
    ("Timestamp,i,j,When did you meet?|99,a,b,0|99,a,b,20", "may be the time", [(2, 2), (2, 1)]),
    (
        "pupil,room,Wochentag,start,end|a,R,Mo,9:00,10:00|b,R,Mo,9:00,10:00|c,R,Di,9:00,10:00",
        "no date",
        [(2, 1)],
    ),
    ("a,b,first,minutes|x,y,2023-05-01 08:00,2|y,z,2023-05-01 08:01,1", "how long", [(3, 3), (3, 2)]),
    ("h1,m1,h2,m2,t|A,1,A,2,0|B,1,B,2,20|A,1,B,1,40", "not clear", [(4, 3), (2, 1), (2, 2)]),
    ("day,time,i,j|1,90000,a,b|1,90020,a,b|2,90000,b,c", "exceeds a day", [(3, 3), None]),
    ("patient,ward,start,end|a,W,0,40|b,W,20,60|c,W,80,20|d,V,0,20|e,W,soon,20", "line 6", [(2, 1)]),
    ("t,i,j|0,a,b|20,b,c,d|40,a,c", "line 3: the row has 4 fields", [(3, 2)]),
    ("date,i,j|01/02/2023,a,b|02/02/2023,b,c", "month first", [(3, 2), (3, 2)]),
    ("t;i;j|1.020;a;b|1.040;b;c", "decimal mark", [(3, 2), (3, 2)]),
    ("t,pupil,mentor|0,1,1|20,1,2|40,2,3", "own numbers", [(5, 3), (3, 2)]),
    (f"start,end,patient,cabinet|{TWO_DAYS},a,x|{TWO_DAYS},b,x", "may hold places", [(2, 1), (3, 2)]),
    ("i,j,captured,week|a,b,2023-05-01,18|a,b,2023-05-02,18|a,b,2023-05-08,19", "finer", [(2, 3), (2, 2)]),
    ("t,owner_id,dog_id|0,1,2|20,2,1|40,2,3", "own numbers", [(5, 3), (3, 3)]),
    ("t,driver_id,rider_id|0,1,1|20,1,2|40,2,3", "own numbers", [(5, 3), (3, 2)]),
    ("day,student,course,teacher|1,a,C,x|1,b,C,x|1,c,D,y|2,a,C,x", "meet each other", [(2, 1), (5, 4)]),
    (
        "last_name,first_name,ward,start,end|Orr,Al,W,0,2|Orr,Bo,W,1,2|Lee,Bo,W,0,2",
        "not clear",
        [(3, 4), (2, 2), (2, 2)],
    ),
    (
        "day,oppilas,luokka,aine|1,a1,A,x|1,b1,A,y|1,c1,B,z|2,a1,B,w",
        "not clear",
        [(2, 1), (5, 4), (7, 4), (6, 4)],
    ),
    ("t,i,j|0,a,b|307,b,c|590,a,c|911,a,b", "no regular step", [(3, 4)]),
]
ADVICE = re.compile(
    r"--(?:columns|where|window|date-order|decimal) (?:'[^']*'|\S*[=\d]\S*|dmy|mdy|comma|point)"
    "|--skip-bad-rows"
)


def describe(capsys, *words):
    cli.main(["describe", "--json", *map(str, words)])
    facts = json.loads(capsys.readouterr().out)
    return facts["nodes"], facts["contacts"]


@pytest.mark.parametrize(("text", "doubt", "sizes"), QUESTIONS)
def test_each_choice_works_when_pasted(text, doubt, sizes, write, capsys):
    path = write(text.replace("|", "\n"))
    with pytest.raises(SystemExit, match=doubt) as question:
        describe(capsys, path)
    for advice, expected in zip(ADVICE.findall(str(question.value)), sizes, strict=True):
        if expected:  # The others are read, and hold no contact or lead to another question.
            assert describe(capsys, path, *shlex.split(advice)) == expected


def test_python_gets_advice_in_its_own_words(write):
    path = write("t,Resident ID,Carer ID\n0,1,1\n20,1,2\n")
    with pytest.raises(InputError) as question:
        read_contacts(path)
    assert "--" not in str(question.value).replace(str(path), "")
    columns = re.search("columns='(.*)'", str(question.value))[1]
    assert read_contacts(path, columns=columns).ids.tolist() == ["1", "staff+1", "staff+2"]


def test_bad_rows_are_named_and_never_most_of_a_file(read):
    text = "t,i,j\n0,a,b\nsoon,a,b\n20,b,c\nlater,b,c\n40,a,c\n"
    with pytest.raises(InputError, match=r"line 3: 'soon' .* Likewise line 5\."):
        read(text)
    assert any(remark.startswith("Left out 2 bad rows") for remark in read(text, skip_bad_rows=True).remarks)
    with pytest.raises(InputError, match=r"ends before it starts\. Likewise line 3\.$"):
        read("start,end,i,j\n40,0,a,b\n60,20,b,c\n0,20,a,c\n", skip_bad_rows=True)


def test_a_list_has_flags_of_its_own(write, capsys):
    contacts = write("t,i,j\n0,1,2\n20,2,3\n")
    people = write("id,sus,susceptibility\n1,1,1\n2,1,0\n3,1,1\n", "people.csv")
    words = ["run", str(contacts), "--beta", "1", "--mu", "0", "--random-seed", "1", "--people", str(people)]
    with pytest.raises(SystemExit, match="may be the susceptibility") as question:
        cli.main(words)
    outputs = set()
    for advice in str(question.value).splitlines()[1:]:
        cli.main([*words, *shlex.split(advice)])
        outputs.add(capsys.readouterr().out)
    assert len(outputs) == 2


def test_a_register_for_each_day(write, tmp_path, triples):
    write("child,room,age\na,R,2\nb,R,3\n", "2024-03-13.csv")
    write("child,room,age\nb,R,3\nc,R,2\n", "2024-03-14.csv")
    with pytest.raises(InputError, match="no column is clearly the time") as question:
        read_contacts(tmp_path)
    (columns,) = re.findall("columns='(.*)'", str(question.value))
    assert triples(read_contacts(tmp_path, columns=columns)) == [(1, "a", "b"), (2, "b", "c")]
