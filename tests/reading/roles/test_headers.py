"""Headers and layouts as people write them. Rows are separated by |."""

import re

import pytest

from temporal_sir import InputError

DAYS = "1 a b, 2 a b, 3421 b c"
STAYS = "3 1 2, 4 1 2"
INTERVALS = "1 a b, 2 a b, 2 b c, 3 b c"
PLAIN = "1 1 2, 2 2 3"
READ = {
    # A time in several columns.
    "Tag;Uhrzeit;Person A;Person B|1;14:00:00;a;b|1;14:00:20;a;b|2;09:00:00;b;c": DAYS,
    "1 14:00:00 a b|1 14:00:20 a b|2 09:00:00 b c": DAYS,
    "a,b,1,14:00:00|a,b,1,14:00:20|b,c,2,09:00:00": DAYS,
    "id1,id2,time_of_day,study_day|b,c,32400,2|a,b,50400,1|a,b,50420,1": DAYS,
    "day,time,i,j|Day 1,2:00:00 PM,a,b|Day 1,2:00:20 PM,a,b|Day 2,9:00:00 AM,b,c": DAYS,
    "clock,date,i,j|14:00:00,13/01/24,a,b|14:00:20,13/01/24,a,b|09:00:00,14/01/24,b,c": DAYS,
    "date,start,i,j|2024-03-01,23:00,1,2|2024-03-02,00:00,2,3": PLAIN,
    "Day,Hour,Minute,i,j|1,23,50,1,2|2,0,0,2,3": PLAIN,
    "date,hour_of_day,i,j|20240301,23,1,2|20240302,0,2,3": PLAIN,
    "date,time,i,j|2024-03-01,2330,1,2|2024-03-02,0000,2,3": PLAIN,
    "year,month,day,i,j|2023,12,31,1,2|2024,1,1,2,3": PLAIN,
    "year,week,i,j|2023,52,1,2|2024,1,2,3": PLAIN,
    "week,day,i,j|1,7,1,2|2,1,2,3": PLAIN,
    "day,time,i,j|1,86380,1,2|2,86400,2,3": PLAIN,
    "date,start_time,end_time,i,j|2024-03-01,23:00,01:00,a,b|2024-03-02,00:00,02:00,b,c": INTERVALS,
    "date,hh,mm,i,j|01mar2024,23,50,1,2|02mar2024,0,0,2,3": PLAIN,
    "Data;Ora;i;j|13/01/2024;14.00.00;a;b|13/01/2024;14.00.20;a;b|14/01/2024;09.00.00;b;c": DAYS,
    "date;time;i;j|13.1.2024;23.30;1;2|14.1.2024;00.00;2;3": PLAIN,
    "aika;i;j|13.1.2024 23.30;1;2|14.1.2024 0.00;2;3": PLAIN,
    "Fecha;Caso;Contacto|13/01/2024 11:30:00 p. m.;1;2|14/01/2024 12:00:00 a. m.;2;3": PLAIN,
    "logged,hour,i,j|2024-03-01,23,1,2|2024-03-02,0,2,3": PLAIN,
    "recording_date,time,i,j|2024-03-01,86380,1,2|2024-03-02,0,2,3": PLAIN,
    "session_day,t,i,j|1,50400,a,b|1,50420,a,b|2,32400,b,c": DAYS,
    # Intervals.
    "t,i,j,visit_duration|0,a,b,40|20,b,c,40": INTERVALS,
    "Starttid;Sluttid;Person 1;Person 2|0;40;a;b|20;60;b;c": INTERVALS,
    "time,i,j,Encounter Length|0,a,b,40|20,b,c,40": INTERVALS,
    "id1,id2,from,to|a,b,0,40|b,c,20,60": INTERVALS,
    "i,j,first_seen,last_seen|a,b,0,20|b,c,20,40": INTERVALS,
    "time,i,j,duration_min|2024-01-01 10:00,a,b,2|2024-01-01 10:01,b,c,2": INTERVALS,
    "Zeit;Wer;Wen;Dauer|0;a;b;00:00:40|20;b;c;00:00:40": INTERVALS,
    "date,i,j,end_date|2024-01-01,a,b,2024-01-03|2024-01-02,b,c,2024-01-04": INTERVALS,
    "time,node1,node2,status|60,c,b,OFF|0,a,b,ON|40,b,a,OFF|20,b,c,ON": INTERVALS,
    "t,i,j,event|0,a,b,up|20,a,b,up|20,a,b,down|20,b,c,up|40,a,b,down|60,b,c,down": INTERVALS,
    "0 CONN p1 p2 up|20 CONN p1 p2 down": "1 p1 p2",
    # Stays.
    "patient,ward,admitted,discharged|1,A,2024-01-01,2024-01-05|2,A,2024-01-03,|3,NA,2024-01-02,": STAYS,
    "Patient;Station;Aufnahme;Entlassung|1;3;01.01.2024;05.01.2024|2;3;03.01.2024;31.12.9999": STAYS,
    "subject_id,hadm_id,careunit,intime,outtime|1,7,ICU,2180-05-01,2180-05-05|2,8,ICU,2180-05-03,NULL": STAYS,
    "pen,to,from,cow|1,2024-01-05,2024-01-01,1|1,2024-01-09,2024-01-03,2": STAYS,
    "id,room,bed,age,date_in,date_out|1,1,1,50,2024-01-01,2024-01-05|2,1,2,60,2024-01-03,2024-01-06": STAYS,
    "patient,hospital,ward,start_day,end_day|1,H1,1,0,4|3,H2,1,0,5|2,H1,1,2,5": STAYS,
    "Patient ID,Ward Name,Admit Date,LOS|1,3 East,01/13/2024,4|2,3 East,01/15/2024,3": STAYS,
    "paciente;sala;fecha_ingreso;fecha_alta|1;A;13/01/2024;17/01/2024|2;A;15/01/2024;18/01/2024": STAYS,
    "patient,ward,day,event|1,W,0,in|2,W,2,in|1,W,4,out|2,W,5,out": STAYS,
    "patient,ward,start_day,end_day|1,ICU 2,0,4|2,ICU\xa02,2,5": STAYS,
    "id,admission_no,patient_id,ward,start_day,end_day|1,1,2,A,2,5|2,2,1,A,0,4": STAYS,
    "nurse,ward,shift_start,shift_end|1,A,2024-01-01,2024-01-05|2,A,2024-01-03,2024-01-06": STAYS,
    "ID,datetime,timegroup,group|1,0:54,1,7|2,0:58,1,7|2,2:51,2,8|3,2:55,2,8": PLAIN,
    "time,id,location|0,1,1|0,2,1|20,3,2|20,2,2|20,1,-1|20,4,-1": PLAIN,
    "PAT_MRN_ID,CSN,NURSE_UNIT,BEG_EFFECTIVE_DT_TM,END_EFFECTIVE_DT_TM|1,7,A,2024-01-01,2024-01-05"
    "|2,8,A,2024-01-03,31-DEC-2100 00:00": STAYS,
    "Hospital No,Ward,Admitted,Discharged,Ward In,Ward Out|1,A,2023-12-01,2024-02-01,2024-01-01,2024-01-05"
    "|2,A,2023-12-02,,2024-01-03,1900-01-01 00:00:00.000": STAYS,
    "Patientennr.;Fall;Station;Aufnahmedatum;Entlassdatum|1;7;A;01.01.2024;05.01.2024"
    "|2;8;A;03.01.2024;00.00.0000": STAYS,
    "person_id,care_site_id,start_date,start_datetime,end_date,end_datetime"
    "|1,9,2024-01-01,2024-01-01 08:00,2024-01-05,2024-01-05 08:00|2,9,2024-01-03,2024-01-03 08:00,,": STAYS,
    "patient,ward,admitted,discharged,doctor|1,A,2024-01-01,2024-01-05,X|2,A,2024-01-03,2024-01-06,Y": STAYS,
    "id,ward,start_day,end_day,device,test1,test2|1,A,0,4,cvc,5,6|2,A,2,5,ett,7,8": STAYS,
    "inmate,cell_block,start_day,end_day|1,A,0,4|2,A,2,5": STAYS,
    "goat,enclosure,day|1,A,1|2,A,1|2,B,2|3,B,2": PLAIN,
    "Patient,Ward,Admission Date,Expected Discharge Date,Actual Discharge Date"
    "|1,A,2024-01-01,2024-01-02,2024-01-05|2,A,2024-01-03,2024-01-04,2024-01-06": STAYS,
    # Columns that only seem to change the meaning.
    "record_id,redcap_event_name,redcap_repeat_instance,contact_id,contact_datetime"
    "|1,day_1,1,2,2024-01-01 08:00|2,day_1,1,3,2024-01-01 08:05": PLAIN,
    '"t" "i" "j"|"4" 0 1 2|"9" 20 2 3': PLAIN,
    "min,minute,u,v|4,1,1,2|3,2,2,3": PLAIN,
    "id,person,partner,recorded,created|1,1,2,2024-01-01,2024-05-01|2,2,3,2024-01-02,2024-05-01": PLAIN,
    "from,to,time,last_seen,group|1,2,2024-01-01,2024-04-17,3|2,3,2024-01-02,2024-04-07,3": PLAIN,
    "Date Time,Case No,Contact No,Case Name,Case Phone|2024-01-01 08:00,1,2,Al Orr,0770 901"
    "|2024-01-01 08:05,2,3,Bo Lee,0770 902": PLAIN,
    "0,1,2,on|20,2,3,off": PLAIN,
    "08:00,1,2,2024-05-01 10:00|08:01,2,3,2024-05-01 10:00": PLAIN,
    "1,2,08:00,1|2,3,08:01,1": PLAIN,
    "time,i,j,data|0,1,2,3|20,2,3,0": PLAIN,
    "time,i,j,status|0,1,2,closed|20,2,3,open": PLAIN,
    "time,i,j,weekday|1,1,2,Wed|2,2,3,Thu": PLAIN,
    "time,i,j,created|08:00,1,2,2024-05-01 10:00|08:01,2,3,2024-05-01 10:00": PLAIN,
    "id,contact,week,tag|1,2,1,lunch|2,3,2,work": PLAIN,
    "person,partner,t,count|1,2,0,3|2,3,20,1": PLAIN,
    "t,who,whom,contact,room|0,1,2,yes,A|20,2,3,no,A": PLAIN,
    "t,farm1,farm2,room,tag|0,1,2,A,x|20,2,3,A,y": PLAIN,
    "id,a,b,time,room|1,1,2,0,A|2,2,3,20,A": PLAIN,
    "host,guest,time,class|1,2,0,2B|2,3,20,2B": PLAIN,
    "t,from,to,admitted|0,1,2,2024-02-03|20,2,3,2024-02-17": PLAIN,
    "start,i,j,last_seen|0,1,2,2024-02-03|20,2,3,2024-02-17": PLAIN,
    "x,y,recorded,onset_date|1,2,2024-01-01,2024-02-03|2,3,2024-01-02,2024-02-17": PLAIN,
    "time,from,to,room|0,1,2,x|20,2,3,x": PLAIN,
    "start,from,to,id|0,1,2,1|20,2,3,2": PLAIN,
    "start,i,j,dist|0,1,2,30|20,2,3,25": PLAIN,
    "time,badge,seen,room|0,1,2,x|20,2,3,x": PLAIN,
    "time,tag,heard_by,room|0,1,2,x|0,2,1,x|20,2,3,x|20,3,2,x": PLAIN,
    "id,partner,ts,note,index|1,2,0,A,0|2,3,20,B,1": PLAIN,
    "Zeit,wer,wen,tag|0,1,2,19|20,2,3,7": PLAIN,
    "period,first,second|0,1,2|20,2,3": PLAIN,
    "time,i,j,mask|0,1,2,on|20,2,3,off": PLAIN,
    "time,i,j,admitted,discharged|0,1,2,0,500|20,2,3,0,600": PLAIN,
    "date,farm,other_farm|2024-01-01,1,2|2024-01-02,2,3": PLAIN,
    "case,contact,date,onset_date|1,2,2024-01-01,2023-12-30|2,3,2024-01-02,2024-01-01": PLAIN,
    "date,i,j,duration|2024-01-01,1,2,30|2024-01-02,2,3,15": PLAIN,
    "t;i;j|0;1;2|0;1;NULL|20;2;\\N|20;n/a;3|20;2,0;3|20;2;-|20;;1": PLAIN,
}


def lines(text):
    return text.replace("|", "\n") + "\n"


@pytest.mark.parametrize("text", READ)
def test_contacts(text, read, triples):
    network = read(lines(text), window="1d" if READ[text] == STAYS else None)
    assert ", ".join(" ".join(map(str, contact)) for contact in triples(network)) == READ[text]


def advised(message):
    """The options of the first piece of advice."""
    flag, value = re.search(
        r"--(columns|window|where|time-unit|end-inclusive) ('[^']*'|\S+)", message
    ).groups()
    return {flag.replace("-", "_"): flag == "end-inclusive" or value.strip("'")}


@pytest.mark.parametrize(
    ("text", "cause", "contacts"),
    [
        ("patient,ward,room,start,end|a,W,1,0,2|b,W,2,1,2|c,V,3,0,1", "place=room", 1),
        ("p1,icu,2024-01-01,2024-01-04|p2,icu,2024-01-02,2024-01-05", "ends of an interval", 2),
        ("id1,id2,x,y|a,b,2024-01-01,2024-01-03|b,c,2024-01-02,2024-01-03", "start=x", 3),
        ("day,t,i,j|1,8,a,b|2,7,b,c|2,8,b,c", "no stated unit", 3),
        ("date,time,i,j|2024-03-01,900,a,b|2024-03-01,920,b,c|2024-03-02,900,a,c", "hours and minutes", 3),
        ("1 a x|2 a y|3 b x|4 b y|5 b x", "list of people", 5),
        ("date,i,j|2024-01-01,a,b|2024-01-04,b,c|2024-01-09,a,c", "--window 1d", 3),
        ("t,i,j|0,a,b|307,b,c|590,a,c|911,a,b", "--window 5min", 4),
        ("step,i,j|0,a,b|307,b,c|590,a,c|911,a,b", "--window 300", 4),
        ("t,i,j,w|0,a,b,1|20,b,c,heavy", "not a number", 2),
        ("patient,ward,admitted,duration|a,W,2024-01-01,3|b,W,2024-01-02,1", "has no unit", 1),
    ],
)
def test_the_advice_of_an_error_works(text, cause, contacts, read):
    with pytest.raises(InputError, match=cause) as refusal:
        read(lines(text))
    assert read(lines(text), **advised(str(refusal.value))).contacts == contacts


@pytest.mark.parametrize(
    ("text", "cause", "sizes"),
    [
        ("time,student,lecture|0,p1,x|0,p2,x|20,p3,y|20,p1,y", "role place", (3, 2)),
        ("t,hh1,id1,hh2,id2|0,A,1,A,2|20,B,1,B,2", "numbered within", (4, 2)),
        ("t,i,j|0,AB,CD|20,AB,NA|40,NA,CD", "NA is read as a person", (2, 1)),
        ("date,i,j|45429,a,b|45430,b,c", "spreadsheet", (3, 2)),
        ("day,i,j,stamp|1,a,b,1715590800|1,a,b,1715590820", "finer", (2, 2)),
        ("t,i,j,minutes|0,a,b,2|60,b,c,1", "how long", (3, 3)),
        ("t,i,j,status|0,a,b,on|40,b,c,off", "go up and down", (3, 2)),
        ("start,i,j,x|0,a,b,40|20,b,c,40", "when a contact ends", (3, 3)),
        ("start,end,i,j|2024-01-01,2024-01-02,a,b", "stops before the day", (2, 2)),
    ],
)
def test_the_advice_of_a_remark_works(text, cause, sizes, read):
    (remark,) = (remark for remark in read(lines(text)).remarks if cause in remark)
    network = read(lines(text), **advised(remark))
    assert (network.nodes, network.contacts) == sizes
    assert not any(cause in remark for remark in network.remarks)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("day,time,i,j|Mon,09:00,a,b|Tue,09:00,b,c", "line 2: .*'Mon'.* is no date"),
        ("week,i,j|51,a,b|52,b,c|1,a,c", "New Year"),
        ("month,day,i,j|1,31,a,b|2,1,b,c", "months and years differ"),
        ("h1,m1,h2,m2,day,hour|A,1,A,2,1,8|B,1,B,2,1,9", r"i=h1\+m1,j=h2\+m2"),
        ("patient,from_ward,to_ward,date|a,W,X,2024-01-01|b,X,V,2024-01-02", "a row for each stay"),
        ("id,class,sex|1,1A,F|2,1A,M|3,1B,F|4,1B,M", "A row needs a time"),
        ("patient,ward,start,end|a,W,0,20|b,W,20,40", "no two people"),
        ("t,i,j,event|0,a,b,up|20,a,b,down|40,a,b,lost", "line 4: 'lost'"),
        ("t,i,j|0,1,2e+05|20,200000,1.5e+07", "line 3: .*rounded"),
        ("record_id,arm,form,cid,seen_on|101,a,x,7,2024-01-01|140,b,y,8,2024-01-02", "not clear which"),
        (",2024-03-13,8,7|mask,2024-03-14,8,1", "not clear which"),
        ("t,i,j|0,1,NA|20,2,", "no partner"),
    ],
)
def test_refusals(text, cause, read):
    with pytest.raises(InputError, match=cause):
        read(lines(text))


@pytest.mark.parametrize(
    "text",
    [
        "t,i,j|0,a,b|20,a,c",
        "t,i,j,distance (m)|0,a,b,1.5|20,a,c,2",
        "source,target,t|a,b,0|b,a,0|b,c,20|c,b,20",
        "start,end,i,j|0,60,a,b|20,80,b,c",
        "start,end,i,j|2024-01-01 08:00,2024-01-01 09:00,a,b",
    ],
)
def test_no_remark_where_it_cannot_matter(text, read):
    assert not re.search(
        "how long|place|direction|inclusive|overlap|grid", " ".join(read(lines(text)).remarks)
    )


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("0 1 2 NUR PAT|20 2 3 PAT NA", "t,i,j,group_i,group_j"),
        ("t,id1,id2,class1,class2|0,1,2,NUR,PAT|20,2,3,,", None),
        ("0 1 2 NUR PAT|20 2 3 PAT NA", None),
        ("t i j Si Sj|0 1 2 NUR PAT|20 2 3 PAT NA", None),
    ],
)
def test_groups(text, columns, read):
    assert read(lines(text), columns=columns).groups.tolist() == ["NUR", "PAT", ""]


def test_places_that_look_alike_are_named(read):
    remarks = read(lines("t,id,ward|0,a,ICU|0,b,ICU|0,c,icu")).remarks
    assert any("different places: ICU and icu" in remark for remark in remarks)


def test_groups_must_agree(read):
    text = lines("0 1 2 NUR PAT|20 2 3 MED PAT")
    assert read(text).groups is None
    with pytest.raises(InputError, match="line 1: ID '2' is in group PAT here but in MED"):
        read(text, columns="t,i,j,group_i,group_j")


def test_the_columns_option_leaves_out_a_day_and_a_duration(read, triples):
    text = lines("day,time,i,j,duration|1,40,a,b,60|2,20,b,c,60")
    assert triples(read(text, columns="t=time,i=i,j=j")) == [(1, "b", "c"), (2, "a", "b")]


def test_joined_people_stay_apart(read):
    text = lines("h1,m1,h2,m2,t|1,11,11,1,0|1,11,2,NA,20")
    network = read(
        text, columns={"t": "t", "i": ["h1", "m1"], "j": "h2+m2", "group_i": "h1", "group_j": "h2"}
    )
    assert (network.ids.tolist(), network.groups.tolist()) == (["1+11", "11+1"], ["1", "11"])
