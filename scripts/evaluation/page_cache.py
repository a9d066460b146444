"""Makes the kernel's page cache forget files, or leaves it little room."""

import mmap
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MIB = 2**20


def evict(*paths: Path) -> None:
    """Takes these files, and no others, out of the page cache."""
    for path in filter(Path.is_file, paths):
        with path.open("rb") as file:
            os.fsync(file.fileno())
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def available_bytes() -> int:
    return 1024 * int(re.findall(r"MemAvailable: +(\d+)", Path("/proc/meminfo").read_text())[0])


def hold_all_but(spare: int) -> None:
    """Holds memory until the standard input ends. If memory runs out, this process is killed."""
    Path("/proc/self/oom_score_adj").write_text("1000")
    held = []
    while (excess := available_bytes() - spare) > MIB:
        block = mmap.mmap(-1, min(max(excess // 2, MIB), 1024 * MIB), mmap.MAP_PRIVATE)
        block.madvise(mmap.MADV_HUGEPAGE)
        for offset in range(0, len(block), mmap.PAGESIZE):
            block[offset] = 1
        held.append(block)
    print(flush=True)
    sys.stdin.read()


@contextmanager
def squeezed(spare_mib: int) -> Iterator[None]:
    """Leaves so much memory to the page cache and all other processes together."""
    if len(Path("/proc/swaps").read_text().splitlines()) > 1:
        raise SystemExit("the memory that --spare-memory holds would be swapped; turn swap off")
    with subprocess.Popen([sys.executable, "-I", __file__, str(spare_mib * MIB)],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        if holder.stdout and holder.stdout.readline():
            yield
            if holder.poll() is None:
                return
        raise SystemExit(f"the queries need more than {spare_mib} MiB; raise --spare-memory")


if __name__ == "__main__":
    hold_all_but(int(sys.argv[1]))
