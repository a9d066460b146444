"""The shipped crontab and systemd units."""

import re
import subprocess
import unittest
import zoneinfo
from datetime import datetime, timedelta

from dump_server import NEW, OLD, PROGRAM, SCRIPT, SOURCE, FetchCase

CRON_FIELDS = (SOURCE / "configs/crontab").read_text().splitlines()[-1].split(maxsplit=5)
SERVICE = (SOURCE / "configs/systemd/kognac-stage@.service").read_text()
TIMER = (SOURCE / "configs/systemd/kognac-stage@.timer").read_text()


class ScheduleTest(FetchCase):
    def test_the_start_occurs_once_each_night_in_every_time_zone(self) -> None:
        minute, hour = map(int, CRON_FIELDS[:2])
        self.assertIn(f"OnCalendar=*-*-* {hour:02}:{minute:02}\n", TIMER)
        zones = zoneinfo.available_timezones()
        if not zones:
            self.skipTest("no time zone database")
        for zone in zones:
            first = datetime(2026, 1, 1, hour, minute, tzinfo=zoneinfo.ZoneInfo(zone))
            starts = (first + timedelta(days=day) for day in range(365))
            self.assertEqual([start for start in starts
                              if start.utcoffset() != start.replace(fold=1).utcoffset()], [])

    def test_the_job_publishes_one_release_when_a_dated_name_changes(self) -> None:
        [flags] = re.findall(r"kognac-fetch-dumps(?: --\w+)+", CRON_FIELDS[5])
        self.assertIn(flags, SERVICE)
        (self.scratch / "kognac-fetch-dumps").symlink_to(SCRIPT)
        (self.scratch / "kognac-stage").symlink_to(PROGRAM)
        (self.scratch / "dbpedia.yaml").symlink_to(SOURCE / "configs/dbpedia.yaml")
        self.list = self.scratch / "dbpedia.urls"
        self.environment |= {"PATH": f"{self.scratch}:{self.environment['PATH']}",
                             "DBPEDIA_DIR": str(self.folder), "KOGNAC_OUT": str(self.scratch)}
        self.server.files = {"/d-1.nt": OLD, "/d-2.nt": b"Try again later", "/d-3.nt": NEW}
        for path, code, graph in (("/d-1.nt", 0, OLD), ("/d-2.nt", 69, OLD), ("/d-3.nt", 0, NEW)):
            self.list_paths(path)
            job = subprocess.run(CRON_FIELDS[5].replace("/etc/kognac", str(self.scratch)),
                                 shell=True, env=self.environment, capture_output=True)
            self.assertEqual(job.returncode, code, job.stderr)
            published = subprocess.check_output([PROGRAM, "decode", self.scratch / "dbpedia"])
            self.assertEqual(set(published.splitlines()), set(graph.splitlines()))


if __name__ == "__main__":
    unittest.main()
