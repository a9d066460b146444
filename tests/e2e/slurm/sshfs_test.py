"""Causes each fault on a real Slurm cluster whose hosts share a folder by sshfs."""

from pathlib import Path

import fault_cases
from cluster_case import main
from shared_file_systems import mount_sshfs, why_no_fuse


class SshfsTest(fault_cases.FaultCases):
    usual_slow_case = "test_slow_a_worker_dies"

    def mount(self) -> Path:
        return mount_sshfs(self.cluster, self.hiding_seconds)


if __name__ == "__main__":
    main(why_no_fuse("sshfs"))
