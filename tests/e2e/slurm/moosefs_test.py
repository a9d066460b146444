"""Causes each fault on a real Slurm cluster whose hosts share a folder by MooseFS."""

from pathlib import Path

import fault_cases
from cluster_case import main
from shared_file_systems import mount_moosefs, why_no_fuse


class MooseFsTest(fault_cases.FaultCases):
    usual_slow_case = "test_slow_the_driver_is_cut_off_and_writes_on"

    def mount(self) -> Path:
        return mount_moosefs(self.cluster, self.hiding_seconds)


if __name__ == "__main__":
    main(why_no_fuse("mfsmount"))
