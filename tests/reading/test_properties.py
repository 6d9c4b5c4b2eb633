import pandas as pd
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from temporal_sir import InputError, read_contacts

quick = settings(
    max_examples=60,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
people = st.integers(0, 12)
contacts = st.lists(st.tuples(st.integers(0, 500), people, people).filter(lambda r: r[1] != r[2]), min_size=1)


@quick
@given(
    contacts, st.integers(1, 60), st.integers(-(10**6), 2 * 10**9), st.sampled_from(",;\t |"), st.randoms()
)
def test_any_order_and_shift_match_the_definition(read, triples, rows, window, shift, delimiter, random):
    first = min(t for t, _, _ in rows)
    expected = sorted({((t - first) // window + 1, min(i, j), max(i, j)) for t, i, j in rows})
    random.shuffle(rows)
    text = "".join(delimiter.join(map(str, (t + shift, i, j))) + "\n" for t, i, j in rows)
    assert triples(read(text, columns="t,i,j", window=window, time_unit="s")) == expected


@quick
@given(
    st.lists(
        st.text('abNA07é ,;"', min_size=1, max_size=5).map(str.strip).filter(bool), min_size=2, unique=True
    )
)
def test_a_frame_and_its_csv_agree(read, triples, ids):
    frame = pd.DataFrame({"t": range(0, 20 * len(ids) - 20, 20), "i": ids[:-1], "j": ids[1:]})
    network = read(frame.to_csv(index=False))
    assert {str(person) for person in network.ids.tolist()} == set(ids)
    assert triples(network) == triples(read_contacts(frame))


@settings(quick, max_examples=150)
@given(st.integers(0, 28), st.integers(0, 6), st.text('0129,;\t\n\r "#-.:/ea\0é', max_size=8))
def test_damage_gives_a_network_or_an_input_error(read, at, length, noise):
    text = "t,i,j\n20,1,2\n40,2,3\n60,1,3\n"
    try:
        network = read(text[:at] + noise + text[at + length :])
    except InputError as error:
        assert "contacts.csv" in str(error)
    else:
        assert (network.i < network.j).all()
        assert 1 == network.t.min() <= network.t.max() == network.snapshots
