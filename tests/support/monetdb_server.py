"""A MonetDB server of one's own, with a socket in a temporary folder and no port."""

import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class MonetdbServer:
    """KOGNAC_MONETDB names the folder of mserver5 and mclient."""

    def __init__(self, data: Path) -> None:
        self._programs = Path(os.environ["KOGNAC_MONETDB"]).resolve()
        self.data = data.resolve()

    @contextmanager
    def running(self) -> Iterator[None]:
        with tempfile.TemporaryDirectory(prefix="kognac-monetdb-") as name:
            self._folder = Path(name)
            (self._folder / "login").write_text("user=monetdb\npassword=monetdb\n")
            # A client finds the socket by its folder and a port number, which is only a name.
            socket = self._folder / ".s.monetdb.1"
            settings = ["mapi_listenaddr=none", f"mapi_usock={socket}", "gdk_nr_threads=1"]
            command = [str(self._programs / "mserver5"), f"--dbpath={self.data}",
                       *(word for each in settings for word in ("--set", each))]
            with subprocess.Popen(command, stdin=subprocess.DEVNULL,
                                  stdout=subprocess.DEVNULL) as server:
                try:
                    while not (socket.exists() and (self.data / ".started").exists()):
                        if server.poll() is not None:
                            raise ChildProcessError(f"mserver5 ended with {server.returncode}")
                        time.sleep(0.05)
                    yield
                finally:
                    server.terminate()

    def mclient(self, *arguments: str, folder: Path | None = None) -> tuple[str, str]:
        """Runs mclient in `folder`, and returns its output and its standard error."""
        done = subprocess.run(
            [str(self._programs / "mclient"), f"--host={self._folder}", "--port=1", "-d",
             self.data.name, "-E", "utf-8", *arguments],
            cwd=folder, capture_output=True, check=False, stdin=subprocess.DEVNULL,
            env={**os.environ, "DOTMONETDBFILE": str(self._folder / "login")})
        if done.returncode != 0:
            raise ChildProcessError(f"mclient ended with {done.returncode}: {done.stderr.decode()}")
        return done.stdout.decode(), done.stderr.decode()

    def rows(self, statement: str) -> tuple[list[list[str]], float]:
        """Returns the rows, and the seconds that the client waited for them."""
        printed, timer = self.mclient("--format=tab", "--timer=performance", "-s", statement)
        # A field with a quote, a backslash or a tab is quoted, and the first two are doubled.
        rows = [[field[1:-1].replace('""', '"').replace("\\\\", "\\") if field[:1] == '"' else field
                 for field in line.split("\t")] for line in printed.split("\n")[:-1]]
        return rows, float(timer.split("clk:")[1].split()[0]) / 1000
