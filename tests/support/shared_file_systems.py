"""Mounts a network file system at a `PrivateCluster`'s `shared`, once on each of its hosts."""

import os
import shutil
import subprocess
from pathlib import Path

from private_cluster import STORAGE_NET, PrivateCluster, call, wait_for

SERVER = f"{STORAGE_NET}.1"
# Left alone, MooseFS's servers would take a high priority and hide from the kernel's OOM killer.
MOOSEFS_SERVER = "WORKING_USER=root\nWORKING_GROUP=root\nNICE_LEVEL=0\nDISABLE_OOM_KILLER=0\n"


def why_no_fuse(program: str) -> str | None:
    if not shutil.which(program):
        return f"{program} is not installed"
    try:
        os.close(os.open("/dev/fuse", os.O_RDWR))
    except OSError as error:
        return f"FUSE cannot be used here: {error}"
    return None


def _mount_everywhere(cluster: PrivateCluster, *command: str | Path) -> None:
    for enter in [], *(node.enter for node in cluster.nodes):
        cluster.start_daemon(*enter, *command)
        probe = [*enter, "mountpoint", "--quiet", str(cluster.shared)]
        wait_for(lambda: subprocess.run(probe).returncode == 0, f"{command[0]} to mount")
    cluster.on_exit("umount", "--lazy", cluster.shared)


def mount_sshfs(cluster: PrivateCluster, hiding_seconds: int = 0) -> Path:
    """Locks are per host. Returns the folder behind it, which shows what is truly there."""
    stored = cluster.folder / "stored"
    stored.mkdir()
    # Each client talks to an SFTP server of its own, with no SSH between them.
    server = cluster.folder / "sftp"
    server.write_text("#!/bin/sh\nexec /usr/lib/openssh/sftp-server\n")
    server.chmod(0o755)
    _mount_everywhere(cluster, "sshfs", "-f", f"head:{stored}", cluster.shared, "-o",
                      f"ssh_command={server},negative_timeout={hiding_seconds}")
    return stored


def mount_moosefs(cluster: PrivateCluster, hiding_seconds: int = 0) -> Path:
    """Locks hold across hosts. Returns a mount that caches nothing."""
    folder = cluster.folder / "moosefs"
    for name in "master", "chunkserver", "chunks", "uncached":
        (folder / name).mkdir(parents=True)
    shutil.copy("/var/lib/mfs/metadata.mfs.empty", folder / "master/metadata.mfs")
    (folder / "exports").write_text(f"{STORAGE_NET}.0/24 / rw,alldirs,maproot=0\n")
    (folder / "disks").write_text(f"{folder}/chunks\n")
    (folder / "master.cfg").write_text(
        f"{MOOSEFS_SERVER}DATA_PATH={folder}/master\nEXPORTS_FILENAME={folder}/exports\n"
        + "".join(f"MATO{peer}_LISTEN_HOST={SERVER}\n" for peer in ("ML", "CS", "CL")))
    (folder / "chunkserver.cfg").write_text(
        f"{MOOSEFS_SERVER}DATA_PATH={folder}/chunkserver\nHDD_CONF_FILENAME={folder}/disks\n"
        f"MASTER_HOST={SERVER}\nBIND_HOST={SERVER}\nCSSERV_LISTEN_HOST={SERVER}\n")
    cluster.start_daemon("mfsmaster", "-f", "-c", folder / "master.cfg")
    wait_for(lambda: ":9421" in call("ss", "--listening", "--tcp", "--numeric"), "mfsmaster")
    cluster.start_daemon("mfschunkserver", "-f", "-c", folder / "chunkserver.cfg")

    mount = ["mfsmount", "-f", "-H", SERVER, "-o", "mfsnice=0,mfsallowoomkiller,nonempty"]
    _mount_everywhere(cluster, *mount, "-o", f"mfsnegentrycacheto={hiding_seconds}", cluster.shared)
    cluster.start_daemon(*mount, "-o", "mfsattrcacheto=0,mfsdirentrycacheto=0", folder / "uncached")
    wait_for((folder / "uncached").is_mount, "mfsmount to mount")
    cluster.on_exit("umount", "--lazy", folder / "uncached")
    wait_for(lambda: shutil.disk_usage(folder / "uncached").free, "the chunk server")
    return folder / "uncached"
