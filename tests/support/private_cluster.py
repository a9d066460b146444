"""A real Slurm cluster of one's own, whose hosts are namespaces on this machine.

The calling process is the head. It must first call `enter_namespaces`, after which no daemon can
be reached from outside, and all of them end when it does. Each node has two links to the head, so
that it can lose Slurm and keep its file system.
"""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

UNSHARE = ["unshare", "--net", "--mount", "--uts", "--pid", "--fork", "--kill-child",
           "--mount-proc"]
SYSTEM_PATH = ":/usr/sbin:/sbin"
SLURM_NET, STORAGE_NET = "10.1.0", "10.2.0"

SLURM_CONF = """
ClusterName=private
SlurmctldHost=head
SlurmUser=root
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket={folder}/munge.socket,cred_expire=5
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/%n
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/%n.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
ReturnToService=2
SlurmdTimeout=9
MessageTimeout=4
KillWait=2
NodeName=node[1-{nodes}] CPUs=2 RealMemory=4000
PartitionName=all Nodes=ALL Default=YES
"""


def why_not_possible() -> str | None:
    for program in "slurmctld", "slurmd", "sbatch", "munged":
        if not shutil.which(program, path=os.environ["PATH"] + SYSTEM_PATH):
            return f"{program} is not installed"
    if os.geteuid() != 0:
        return "Slurm's daemons need root"
    trial = subprocess.run([*UNSHARE, "ip", "link", "add", "type", "veth"],
                           capture_output=True, text=True)
    return f"namespaces may not be made here: {trial.stderr.strip()}" if trial.returncode else None


def enter_namespaces() -> None:
    """Starts this script again in new namespaces, and there returns."""
    if "IN_PRIVATE_CLUSTER" not in os.environ:
        environment = {name: value for name, value in os.environ.items()
                       if not name.startswith(("SLURM", "SBATCH", "SRUN"))}
        # The first process of a namespace must collect orphans, which a shell does.
        os.execvpe("unshare", [*UNSHARE, "bash", "-c", '"$@"; exit $?', "head",
                               sys.executable, *sys.orig_argv[1:]],
                   {**environment, "IN_PRIVATE_CLUSTER": "1"})
    os.environ["PATH"] += SYSTEM_PATH
    call("mount", "-t", "tmpfs", "-o", "mode=755", "tmpfs", "/run")
    call("hostname", "head")
    call("ip", "link", "set", "lo", "up")
    hosts = "".join(f"{SLURM_NET}.{10 + number} node{number}\n" for number in range(1, 100))
    for name, text in (("hosts", f"127.0.0.1 localhost\n{SLURM_NET}.1 head\n{hosts}"),
                       ("nsswitch.conf", "passwd: files\ngroup: files\nhosts: files\n")):
        Path("/run", name).write_text(text)
        call("mount", "--bind", f"/run/{name}", f"/etc/{name}")


def call(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def wait_for(condition: Callable[[], object], what: str, seconds: float = 180) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.02)


class Node:
    def __init__(self, number: int) -> None:
        self.name = f"node{number}"
        self._first = subprocess.Popen([*UNSHARE, "bash", "-c", "echo; sleep infinity & wait"],
                                       stdout=subprocess.PIPE)
        assert self._first.stdout is not None
        with self._first.stdout as output:
            output.readline()
        first = str(self._first.pid)
        self._namespace = os.readlink(f"/proc/{first}/ns/pid_for_children")
        self.enter = ["nsenter", "--target", first, "--net", "--mount", "--uts", "--root", "--wd",
                      f"--pid=/proc/{first}/ns/pid_for_children"]
        call(*self.enter, "hostname", self.name)
        call(*self.enter, "ip", "link", "set", "lo", "up")
        self._links = {bridge: f"{bridge}{first}" for bridge in ("slurm", "storage")}
        for (bridge, link), net in zip(self._links.items(), (SLURM_NET, STORAGE_NET)):
            call("ip", "link", "add", "name", link, "up", "master", bridge, "type", "veth",
                 "peer", "name", bridge, "netns", first)
            call(*self.enter, "ip", "address", "add", f"{net}.{10 + number}/24", "dev", bridge)
            call(*self.enter, "ip", "link", "set", bridge, "up")

    def kill(self) -> None:
        """Ends all its processes at once, as a power cut would."""
        self._first.kill()
        self._first.wait()

    def cut_off(self) -> None:
        """Takes it off Slurm's network, and leaves it its file system."""
        call("ip", "link", "set", self._links["slurm"], "down")

    def processes(self, name: str) -> list[int]:
        found = []
        for folder in Path("/proc").glob("[0-9]*"):
            try:
                if (os.readlink(folder / "ns/pid") == self._namespace
                        and Path(os.readlink(folder / "exe")).name == name):
                    found.append(int(folder.name))
            except OSError:
                continue
        return found

    def signal(self, name: str, number: signal.Signals) -> None:
        for process in self.processes(name):
            try:
                os.kill(process, number)
            except ProcessLookupError:
                continue


class PrivateCluster:
    """Runs within a `with` block. All hosts see `shared`, and each node has its own `scratch`."""

    def __init__(self, nodes: int = 3) -> None:
        self._count = nodes
        self._cleanup = ExitStack()

    def __enter__(self) -> "PrivateCluster":
        with self._cleanup:
            self.folder = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory(dir="/run")))
            self.folder.chmod(0o755)
            self.shared, self.scratch = self.folder / "shared", self.folder / "scratch"
            for folder in self.shared, self.scratch, self.folder / "cgroup":
                folder.mkdir()
            self._make_hosts()
            self._start_slurm()
            self._cleanup = self._cleanup.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def on_exit(self, *command: str | Path) -> None:
        self._cleanup.callback(call, *command)

    def start_daemon(self, *command: str | Path) -> None:
        with (self.folder / "daemons.log").open("a") as log:
            daemon = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                      start_new_session=True)
        self._cleanup.callback(daemon.wait)
        self._cleanup.callback(daemon.kill)

    def jobs(self, field: str = "JobID") -> list[str]:
        """One of squeue's fields, for each job in the queue."""
        return call("squeue", "--noheader", f"--Format={field}").split()

    def node(self, name: str) -> Node:
        return next(node for node in self.nodes if node.name == name)

    def _make_hosts(self) -> None:
        for bridge, net in ("slurm", SLURM_NET), ("storage", STORAGE_NET):
            call("ip", "link", "add", "name", bridge, "up", "type", "bridge")
            self.on_exit("ip", "link", "delete", bridge)
            call("ip", "address", "add", f"{net}.1/24", "dev", bridge)
        self.nodes: list[Node] = []
        for number in range(1, self._count + 1):
            self.nodes.append(node := Node(number))
            self._cleanup.callback(node.kill)
            (self.folder / node.name / "scratch").mkdir(parents=True)
            call(*node.enter, "mount", "--bind", self.folder / node.name / "scratch", self.scratch)

    def _start_slurm(self) -> None:
        folder = self.folder
        (folder / "slurm.conf").write_text(SLURM_CONF.format(folder=folder, nodes=self._count))
        (folder / "cgroup.conf").write_text(
            f"CgroupPlugin=cgroup/v1\nCgroupAutomount=no\nCgroupMountpoint={folder}/cgroup\n")
        os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        self.start_daemon("munged", "--foreground", f"--socket={folder}/munge.socket", *(
            f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")))
        wait_for((folder / "munge.socket").exists, "munged")
        self.start_daemon("slurmctld", "-D", "-i")
        wait_for(lambda: ":6817" in call("ss", "--listening", "--tcp", "--numeric"), "slurmctld")
        for node in self.nodes:
            self.start_daemon(*node.enter, "slurmd", "-D")
        wait_for(lambda: call("sinfo", "--noheader", "--Node", "--format=%t").split()
                 == ["idle"] * self._count, "idle nodes")
