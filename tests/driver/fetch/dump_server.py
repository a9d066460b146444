"""A dump server on loopback that can be told to misbehave, and a test case that fetches from it."""

import hashlib
import os
import subprocess
import tempfile
import threading
import time
import unittest
from collections.abc import Callable
from dataclasses import dataclass, field
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

SOURCE = Path(__file__).parents[3]
SCRIPT = SOURCE / "scripts" / "fetch-dumps.sh"
PROGRAM = Path(os.environ["KOGNAC_STAGE"]).resolve()
OLD = b"<a:s> <a:p> <a:old> .\n" * 1000
NEW = b"<a:s> <a:p> <a:new> .\n" * 1000


def tag_of(content: bytes) -> str:
    return f'"{hashlib.sha1(content).hexdigest()}"'


@dataclass
class Reply:
    status: int
    fields: dict[str, str] = field(default_factory=dict)
    body: bytes = b""
    has_length: bool = True
    cut_at: int | None = None
    stalls: bool = False


Trouble = Callable[[Reply], object]


def change(**attributes: object) -> Trouble:
    return lambda reply: vars(reply).update(attributes)


class DumpServer(ThreadingHTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), DumpHandler)
        self.files: dict[str, bytes] = {}
        self.redirects: dict[str, str] = {}
        self.validators: Callable[[bytes], dict[str, str]] = lambda body: {"ETag": tag_of(body)}
        self.sends_ranges = True
        self.heeds_if_range = True
        self.troubles: list[Trouble] = []  # Each changes one reply, in turn.
        self.always: Trouble = change()
        self.requests: list[Message] = []
        self.times: list[float] = []
        self.statuses: list[int] = []
        self.closing = threading.Event()

    def answer(self, path: str, request: Message) -> Reply:
        if path in self.redirects:
            return Reply(302, {"Location": self.redirects[path], "ETag": '"of the redirect"'})
        content = self.files.get(path)
        if content is None:
            return Reply(404, {}, b"<html>not found</html>")
        fields = self.validators(content)
        if {request["If-None-Match"], request["If-Modified-Since"]} & set(fields.values()):
            return Reply(304, fields)
        same = request["If-Range"] in fields.values() or not self.heeds_if_range
        if not (request["Range"] and self.sends_ranges and same):
            return Reply(200, fields, content)
        start = int(request["Range"].removeprefix("bytes=").rstrip("-"))
        if start >= len(content):
            return Reply(416, {"Content-Range": f"bytes */{len(content)}"})
        fields["Content-Range"] = f"bytes {start}-{len(content) - 1}/{len(content)}"
        return Reply(206, fields, content[start:])


class DumpHandler(BaseHTTPRequestHandler):
    server: DumpServer

    def do_GET(self) -> None:
        reply = self.server.answer(urlsplit(self.path).path, self.headers)
        (self.server.troubles.pop(0) if self.server.troubles else self.server.always)(reply)
        self.server.requests.append(self.headers)
        self.server.times.append(time.monotonic())
        self.server.statuses.append(reply.status)
        self.send_response_only(reply.status)
        for name, value in reply.fields.items():
            self.send_header(name, value)
        if reply.has_length:
            self.send_header("Content-Length", str(len(reply.body)))
        try:
            self.end_headers()
            self.wfile.write(reply.body[:reply.cut_at])
        except ConnectionError:
            pass  # The client hangs up on a body that it does not want.
        if reply.stalls:
            self.server.closing.wait()


class FetchCase(unittest.TestCase):
    def setUp(self) -> None:
        self.server = self.enterContext(DumpServer())
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(self.server.shutdown)
        self.addCleanup(self.server.closing.set)
        self.server.files["/a.nt"] = OLD
        self.base = f"http://127.0.0.1:{self.server.server_port}"
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder = self.scratch / "my dumps"
        self.list = self.scratch / "dump.urls"
        self.environment = {"PATH": os.environ["PATH"], "KOGNAC_STAGE": str(PROGRAM)}
        self.list_paths("/a.nt")

    def list_paths(self, *paths: str) -> None:
        self.list.write_text("".join(f"{self.base}{path}\n" for path in paths))

    def start(self, *flags: str) -> "subprocess.Popen[str]":
        return subprocess.Popen([SCRIPT, "--tries", "1", *flags, self.list, self.folder],
                                env=self.environment, cwd=self.scratch, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def fetch(self, *flags: str, expect: int = 0) -> str:
        process = self.start(*flags)
        messages, _ = process.communicate()
        self.assertEqual(process.returncode, expect, messages)
        return messages

    def fetch_cut_short(self) -> None:
        self.server.troubles = [change(cut_at=5000)]
        self.fetch(expect=69)

    def files(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}
