import pytest
from real_data import real_file

import temporal_sir as ts

MUSEUM = "sciencegallery_infectious_contacts.tgz"


@pytest.mark.parametrize(
    ("name", "member", "sizes"),
    [
        ("ht2009_contact_list.dat.gz", None, (113, 20_818, 2_196, 10_618)),
        ("hospital_lyon_contacts.dat.gz", None, (75, 32_424, 1_139, 17_376)),
        (MUSEUM, "listcontacts_2009_07_01.txt", (177, 6_980, 823, 1_312)),
        (MUSEUM, None, (10_972, 415_912, 44_517, 347_318)),
        ("other/primaryschool.csv.gz", None, (242, 125_773, 8_317, 5_846)),
        ("other/workplace_InVS_tij.dat.zip", None, (92, 9_827, 755, 49_382)),
        ("other/baboons_proximity_data.txt.gz", None, (13, 63_095, 78, 119_603)),
        ("other/tnet_malawi_pilot.csv.gz", None, (86, 102_293, 347, 57_791)),
    ],
)
def test_published_sizes(name, member, sizes):
    network = ts.read_contacts(real_file(name), member=member)
    assert (network.nodes, network.contacts, network.links, network.snapshots) == sizes
    assert network.window == 20
    assert network.weights is None
