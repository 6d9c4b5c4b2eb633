"""Limits of the machine."""

import numba
import pytest

from temporal_sir import InputError
from temporal_sir.kernels.jit import Kernel
from temporal_sir.machine import cgroup_limits


@pytest.mark.parametrize(
    ("groups", "files"),
    [
        ("0::/jobs/7\n", {"jobs/7/memory.max": "max", "jobs/memory.max": "4000"}),
        ("5:memory:/jobs/7\n3:cpu,cpuacct:/\n0::/\n", {"memory/jobs/7/memory.limit_in_bytes": "4000"}),
        ("5:memory:/docker/hidden\n", {"memory/memory.limit_in_bytes": "4000"}),
    ],
    ids=["v2", "v1", "v1 in a container"],
)
def test_memory_limits_of_control_groups(tmp_path, groups, files):
    for name, text in {
        "proc/self/cgroup": groups,
        **{f"sys/fs/cgroup/{k}": v for k, v in files.items()},
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cgroup_limits(tmp_path) == [4000]
    assert cgroup_limits(tmp_path / "elsewhere") == []


def test_kernels_say_that_they_need_the_compiler(monkeypatch):
    monkeypatch.setattr(numba.config, "DISABLE_JIT", 1)
    with pytest.raises(InputError, match="NUMBA_DISABLE_JIT"):
        Kernel(lambda: 0)()
