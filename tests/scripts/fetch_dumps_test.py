"""Runs scripts/fetch-dumps.sh against a server on loopback."""

import fcntl
import hashlib
import os
import subprocess
import tempfile
import threading
import unittest
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

SCRIPT = Path(__file__).parents[2] / "scripts" / "fetch-dumps.sh"
OLD = b"<a:s> <a:p> <a:old> .\n" * 1000
NEW = b"<a:s> <a:p> <a:newer> .\n" * 1000


class DumpServer(HTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), DumpHandler)
        self.files: dict[str, bytes] = {}
        self.version_header = "ETag"
        self.resumes = True
        self.cut_next_at: int | None = None
        self.statuses: list[int] = []


class DumpHandler(BaseHTTPRequestHandler):
    server: DumpServer

    def do_GET(self) -> None:
        if self.path.startswith("/moved/"):
            return self.reply(302, {"Location": self.path[6:], "ETag": '"of the redirect"'})
        content = self.server.files.get(self.path)
        if content is None:
            return self.reply(404, {}, b"<html>not found</html>")
        if self.server.version_header == "ETag":
            version, condition = f'"{hashlib.sha1(content).hexdigest()}"', "If-None-Match"
        else:
            version, condition = self.date_time_string(len(content)), "If-Modified-Since"
        headers = {self.server.version_header: version}
        if self.headers[condition] == version:
            return self.reply(304, headers)
        if self.server.resumes and self.headers["If-Range"] == version:
            start = int(self.headers["Range"].removeprefix("bytes=").rstrip("-"))
            headers["Content-Range"] = f"bytes {start}-{len(content) - 1}/{len(content)}"
            return self.reply(206, headers, content[start:])
        self.reply(200, headers, content)

    def reply(self, status: int, headers: dict[str, str], body: bytes = b"") -> None:
        self.server.statuses.append(status)
        cut, self.server.cut_next_at = self.server.cut_next_at, None
        self.send_response_only(status)
        for name, value in {**headers, "Content-Length": str(len(body))}.items():
            self.send_header(name, value)
        self.end_headers()
        try:
            self.wfile.write(body[:cut])
        except ConnectionError:
            pass  # curl hangs up on a body that it does not want.


class FetchDumpsTest(unittest.TestCase):
    def setUp(self) -> None:
        self.server = self.enterContext(DumpServer())
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(self.server.shutdown)
        self.server.files["/a.nt"] = OLD
        self.base = f"http://127.0.0.1:{self.server.server_port}"
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder = scratch / "my dumps"
        self.list = scratch / "dump.urls"
        self.list_paths("/a.nt")

    def list_paths(self, *paths: str) -> None:
        self.list.write_text("".join(f"{self.base}{path}\n" for path in paths))

    def fetch(self, *flags: str, expect: int = 0) -> str:
        done = subprocess.run([str(SCRIPT), "--tries", "1", *flags, self.list, self.folder],
                              env={"PATH": os.environ["PATH"]}, capture_output=True, text=True)
        self.assertEqual(done.returncode, expect, done.stderr)
        return done.stdout + done.stderr

    def fetch_cut_short(self) -> None:
        self.server.cut_next_at = 5000
        self.fetch(expect=69)

    def files(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def test_fetches_only_what_changed(self) -> None:
        for self.server.version_header in ("ETag", "Last-Modified"):
            for content in (OLD, NEW):
                self.server.files["/a.nt"] = content
                self.assertEqual(self.fetch(), "fetched    a.nt\n")
                self.assertEqual(self.fetch("--quiet"), "")
                self.assertEqual(self.files(), {"a.nt": content})
        self.assertEqual(self.server.statuses, [200, 304] * 4)

    def test_keeps_the_old_file_until_the_resumed_one_is_whole(self) -> None:
        self.fetch()
        self.server.files["/a.nt"] = NEW
        self.fetch_cut_short()
        self.fetch_cut_short()
        self.assertEqual(self.files(), {"a.nt": OLD})
        self.fetch()
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": NEW})
        self.assertEqual(self.server.statuses, [200, 200, 206, 206, 304])

    def test_tries_again_by_itself(self) -> None:
        self.server.cut_next_at = 5000
        self.fetch("--tries", "2")
        self.assertEqual(self.files(), {"a.nt": OLD})

    def test_never_joins_two_versions(self) -> None:
        self.fetch_cut_short()
        self.server.files["/a.nt"] = NEW
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": NEW})

    def test_never_takes_a_part_for_a_new_version_of_the_same_size(self) -> None:
        self.fetch_cut_short()
        self.server.files["/a.nt"] = NEW[:5000]
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": NEW[:5000]})

    def test_starts_over_where_the_server_cannot_resume(self) -> None:
        self.server.resumes = False
        self.fetch_cut_short()
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": OLD})

    def test_fetches_a_deleted_file_again(self) -> None:
        self.fetch()
        (self.folder / "a.nt").unlink()
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": OLD})

    def test_takes_the_version_from_behind_a_redirect(self) -> None:
        self.list_paths("/moved/a.nt")
        self.fetch()
        self.fetch()
        self.assertEqual(self.server.statuses, [302, 200, 302, 304])

    def test_an_error_page_replaces_nothing_and_stops_no_other_file(self) -> None:
        self.fetch()
        self.server.files = {"/a.nt": b"\n<!DOCTYPE html><p>Maintenance", "/c.nt": NEW}
        self.list_paths("/a.nt", "/b.nt", "/c.nt")
        messages = self.fetch("--quiet", expect=69)
        self.assertIn("/a.nt: the server sent a web page", messages)
        self.assertRegex(messages, "/b.nt: .*404")
        self.assertEqual(self.files(), {"a.nt": OLD, "c.nt": NEW})

    def test_prunes_only_what_it_fetched(self) -> None:
        self.fetch()
        (self.folder / "mine.nt").write_bytes(NEW)
        self.list_paths("/a.nt b.nt")
        self.fetch("--prune")
        self.assertEqual(self.files(), {"b.nt": OLD, "mine.nt": NEW})

    def test_reads_lists_as_people_save_them(self) -> None:
        self.server.files["/x_lang%3Den.ttl?v=1"] = NEW
        text = f'# DBpedia\n\n"{self.base}/x_lang%3Den.ttl?v=1"\n {self.base}/a.nt # the rest'
        for encoding, line_end in (("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")):
            self.list.write_text(text, encoding, newline=line_end)
            self.fetch("--prune")
            self.assertEqual(self.files(), {"x_lang=en.ttl": NEW, "a.nt": OLD})

    def test_refuses_a_bad_list_before_any_request(self) -> None:
        for line, cause in (("/moved/a.nt", "two URLs"), ("/..%2Fb.nt", "cannot save as"),
                            ("/", "cannot save as"), ("/b.nt ../b.nt", "cannot save as")):
            self.list_paths("/a.nt", line)
            self.assertIn(f"dump.urls:2: {cause}", self.fetch(expect=65))
        self.list_paths()
        self.assertIn("has no URL", self.fetch("--prune", expect=65))
        self.assertEqual(self.server.statuses, [])

    def test_one_fetch_at_a_time(self) -> None:
        self.fetch()
        with open(self.folder / ".fetch" / ".lock") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.assertIn("another fetch", self.fetch(expect=75))


if __name__ == "__main__":
    unittest.main()
