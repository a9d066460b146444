"""A PostgreSQL server of one's own, in a temporary folder, with a socket there and no port."""

import os
import pwd
import shutil
import subprocess
import tempfile
from pathlib import Path


def server_programs() -> Path:
    """The folder of initdb and pg_ctl, which Debian keeps out of PATH."""
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    initdb = str(installed[-1]) if installed else shutil.which("initdb")
    if initdb is None:
        raise FileNotFoundError("PostgreSQL's initdb is missing; install the package postgresql")
    return Path(initdb).parent


class PostgresServer:
    """Runs within a `with` block, and leaves nothing behind."""

    def __init__(self, **settings: str) -> None:
        self._programs = server_programs()
        self._settings = settings
        # The server refuses to run as root.
        self._user = pwd.getpwnam("nobody") if os.geteuid() == 0 else None
        self._environment = {name: value for name, value in os.environ.items()
                             if not name.startswith("PG")}

    def __enter__(self) -> "PostgresServer":
        self._folder = Path(tempfile.mkdtemp(prefix="kognac-pg-"))
        self.data = self._folder / "data"
        try:
            if self._user:
                os.chown(self._folder, self._user.pw_uid, self._user.pw_gid)
            self._control("initdb", "--username=kognac", "--auth=trust", "--encoding=UTF8",
                          "--no-locale", "--no-sync")
            settings = {"listen_addresses": "", "unix_socket_directories": str(self._folder),
                        "fsync": "off", **self._settings}
            with (self.data / "postgresql.conf").open("a") as config:
                config.writelines(f"{name} = '{value}'\n" for name, value in settings.items())
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        if (self.data / "postmaster.pid").exists():
            self.stop()
        shutil.rmtree(self._folder)

    def start(self) -> None:
        self._control("pg_ctl", "start", "--wait", f"--log={self._folder}/log")

    def stop(self) -> None:
        self._control("pg_ctl", "stop", "--wait", "--timeout=600", "--mode=fast")

    def client_environment(self) -> dict[str, str]:
        """An environment in which psql and createdb reach this server, and no other."""
        return {**self._environment, "PGHOST": str(self._folder), "PGUSER": "kognac",
                "PGDATABASE": "postgres", "PGCLIENTENCODING": "UTF8"}

    def psql_command(self) -> list[str]:
        """A psql that stops at an error, and prints rows with tabs between the fields."""
        return [str(self._programs / "psql"), "--no-psqlrc", "--quiet", "--tuples-only",
                "--no-align", "--field-separator=\t", "--set=ON_ERROR_STOP=on"]

    def psql(self, *arguments: str, folder: Path | None = None) -> str:
        """Runs psql in `folder`, and returns its rows."""
        return subprocess.run([*self.psql_command(), *arguments], cwd=folder, check=True,
                              stdout=subprocess.PIPE, env=self.client_environment()).stdout.decode()

    def _control(self, program: str, *arguments: str) -> None:
        user = self._user
        subprocess.run([str(self._programs / program), f"--pgdata={self.data}", *arguments],
                       check=True, cwd=self._folder, env=self._environment,
                       stdout=subprocess.DEVNULL, user=user.pw_uid if user else None,
                       group=user.pw_gid if user else None, extra_groups=[] if user else None)
