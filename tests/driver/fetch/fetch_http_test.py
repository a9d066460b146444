"""Holds the downloader against RFC 9110, and against servers that do not keep to it."""

import gzip
import signal
import time
import unittest

from dump_server import NEW, OLD, FetchCase, Reply, change, tag_of

DATE = "Sun, 06 Nov 1994 08:49:37 GMT"
SECOND_LATER = "Sun, 06 Nov 1994 08:49:38 GMT"


def dated(content: bytes) -> dict[str, str]:
    return {"Last-Modified": SECOND_LATER if content == NEW else DATE}


def weakly_tagged(content: bytes) -> dict[str, str]:
    return {"ETag": "W/" + tag_of(content), **dated(content)}


class ValidatorTest(FetchCase):
    def test_fetches_only_what_changed(self) -> None:
        for self.server.validators in (self.server.validators, dated, weakly_tagged):
            for content in (OLD, NEW):
                self.server.files["/a.nt"] = content
                self.assertEqual(self.fetch(), "fetched    a.nt\n")
                self.assertEqual(self.fetch("--quiet"), "")
                self.assertEqual(self.files(), {"a.nt": content})
        self.assertEqual(self.server.statuses, [200, 304] * 6)

    def test_a_date_within_the_second_of_the_answer_names_no_version(self) -> None:
        self.server.validators = lambda _: {"Last-Modified": DATE, "Date": DATE}
        self.fetch()
        self.server.files["/a.nt"] = NEW
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": NEW})

    def test_believes_no_304_for_another_version_or_for_no_question(self) -> None:
        self.server.troubles = [change(status=304, body=b"")] * 2
        self.fetch(expect=69)
        self.fetch()
        self.server.files["/a.nt"] = NEW
        self.server.troubles = [change(status=304, body=b"")]
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": NEW})

    def test_a_version_belongs_to_the_file_behind_a_redirect(self) -> None:
        self.server.validators = lambda _: {"Last-Modified": DATE}
        self.server.files["/b.nt"] = NEW
        self.list_paths("/latest.nt")
        for self.server.redirects["/latest.nt"] in ("/a.nt?key=1", "/a.nt?key=2", "/b.nt"):
            self.fetch()
        self.assertEqual(self.server.statuses[:4], [302, 200, 302, 304])
        self.assertEqual(self.files(), {"latest.nt": NEW})

    def test_a_redirect_may_neither_loop_nor_leave_http(self) -> None:
        (self.scratch / "local.nt").write_bytes(NEW)
        for self.server.redirects["/a.nt"] in ("/a.nt", (self.scratch / "local.nt").as_uri()):
            self.fetch(expect=69)
        self.assertEqual(self.files(), {})


class RangeTest(FetchCase):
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

    def test_never_joins_two_versions(self) -> None:
        for self.server.heeds_if_range in (True, False):
            for self.server.validators in (self.server.validators, dated, weakly_tagged):
                for content in (NEW, NEW[:4400], NEW + NEW):
                    self.server.files["/a.nt"] = OLD
                    (self.folder / "a.nt").unlink(missing_ok=True)
                    self.fetch_cut_short()
                    self.server.files["/a.nt"] = content
                    self.fetch()
                    self.assertEqual(self.files(), {"a.nt": content})
            self.server.validators = lambda content: {"ETag": tag_of(content)}

    def test_resumes_by_a_date_but_not_beside_a_weak_tag(self) -> None:
        for self.server.validators, asked in ((dated, DATE), (weakly_tagged, None)):
            (self.folder / "a.nt").unlink(missing_ok=True)
            self.fetch_cut_short()
            self.fetch()
            self.assertEqual(self.server.requests[-1]["If-Range"], asked)

    def test_starts_over_if_the_range_is_not_the_one_asked_for(self) -> None:
        tag = {"ETag": tag_of(OLD)}
        for trouble in (change(fields={**tag, "Content-Range": "bytes 5022-21999/22000"},
                               body=OLD[5022:]),
                        change(fields={**tag, "Content-Range": "bytes 5000-21999/44000"}),
                        change(fields={**tag, "Content-Range": "bytes 5000-5001/22000"}),
                        change(fields={"Content-Range": "bytes 5000-21999/22000"}),
                        change(fields=tag), change(status=416), change(status=200),
                        change(status=200, fields=tag)):
            (self.folder / "a.nt").unlink(missing_ok=True)
            self.fetch_cut_short()
            self.server.troubles = [trouble]
            self.fetch()
            self.assertEqual((self.files(), self.server.statuses[-1]), ({"a.nt": OLD}, 200))

    def test_goes_on_where_a_server_sends_a_piece_at_a_time(self) -> None:
        def first_piece(reply: Reply) -> None:
            start, reply.body = len(OLD) - len(reply.body), reply.body[:8000]
            reply.status = 206
            reply.fields["Content-Range"] = f"bytes {start}-{start + len(reply.body) - 1}/22000"
        self.server.always = first_piece
        self.fetch()
        self.assertEqual((self.files(), self.server.statuses), ({"a.nt": OLD}, [206] * 3))

    def test_goes_on_after_a_signal(self) -> None:
        part = self.folder / ".fetch/a.nt/part"
        for number, code in ((signal.SIGTERM, 143), (signal.SIGKILL, -9)):
            self.server.troubles = [change(cut_at=5000, stalls=True)]
            process = self.start()
            while process.poll() is None and not (part.exists() and part.stat().st_size == 5000):
                time.sleep(0.01)
            process.send_signal(number)
            process.communicate()
            self.assertEqual((process.returncode, self.files()), (code, {}))
            self.fetch()
            self.assertEqual(self.server.requests[-1]["Range"], "bytes=5000-")
            self.assertEqual(self.files(), {"a.nt": OLD})
            (self.folder / "a.nt").unlink()

    def test_gives_up_a_stalled_connection_and_tries_again(self) -> None:
        self.server.troubles = [change(cut_at=1, stalls=True)]
        self.fetch("--timeout", "1", "--tries", "2")
        self.assertEqual((self.files(), self.server.statuses), ({"a.nt": OLD}, [200, 206]))


class NoLengthTest(FetchCase):
    def test_asks_for_the_rest(self) -> None:
        self.server.troubles = [change(has_length=False, cut_at=2200)]
        self.fetch()
        self.assertEqual((self.files(), self.server.statuses), ({"a.nt": OLD}, [200, 206]))

    def test_chunks_mark_the_end(self) -> None:
        chunks = b"%x\r\n%b\r\n" % (len(OLD), OLD)
        for body, code in ((chunks, 69), (chunks + b"0\r\n\r\n", 0)):
            self.server.always = change(fields={"Transfer-Encoding": "chunked"}, body=body,
                                        has_length=False)
            self.fetch(expect=code)
        self.assertEqual((self.files(), self.server.statuses), ({"a.nt": OLD}, [200, 200]))

    def test_without_ranges_the_file_must_come_twice_and_fit_the_old_one(self) -> None:
        self.server.sends_ranges = False
        self.server.always = change(has_length=False)
        self.server.troubles = [change(has_length=False, cut_at=2200)]
        self.fetch(expect=69)
        self.fetch()
        for self.server.files["/a.nt"], cut in ((OLD, 21978), (NEW, 11000)):
            self.server.always = change(has_length=False, cut_at=cut)
            self.assertIn("cut short", self.fetch(expect=69))
        self.assertEqual(self.files(), {"a.nt": OLD})

    def test_a_file_that_may_be_cut_is_not_kept_by_a_304(self) -> None:
        self.server.troubles = [change(status=200, fields={"ETag": tag_of(OLD)}, body=OLD[:2200],
                                       has_length=False)] * 2
        self.fetch()
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": OLD})


class MannersTest(FetchCase):
    def test_names_itself(self) -> None:
        self.fetch("--contact", "me@example.org")
        self.assertRegex(self.server.requests[0]["User-Agent"],
                         r"^kognac-stage/\d\S+ \(.*me@example.org\)$")

    def test_retry_after_holds_back_the_next_file_too(self) -> None:
        self.list_paths("/a.nt b.nt", "/a.nt")
        for status, fields in ((429, {"Retry-After": "1"}),
                               (503, {"Retry-After": SECOND_LATER, "Date": DATE})):
            self.server.troubles = [change(status=status, fields=fields)]
            self.fetch(expect=69)
            self.assertGreaterEqual(self.server.times[-1] - self.server.times[-2], 1)

    def test_does_not_wait_for_hours(self) -> None:
        self.list_paths("/a.nt b.nt", "/a.nt")
        for value in ("7200", "9" * 30, "Fri, 31 Dec 2100 23:59:59 GMT"):
            self.server.troubles = [change(status=503, fields={"Retry-After": value})]
            self.assertIn("stay away", self.fetch(expect=69))
        self.assertEqual(self.server.statuses, [503] * 3)

    def test_undoes_a_content_encoding_unless_it_is_the_files_own(self) -> None:
        packed = gzip.compress(OLD)
        self.server.always = change(body=packed, fields={"Content-Encoding": "gzip", "ETag": '"z"'})
        self.list_paths("/a.nt", "/a.nt a.nt.gz")
        self.server.troubles = [change(body=packed, cut_at=80,
                                       fields={"Content-Encoding": "gzip", "ETag": '"z"'})]
        self.fetch(expect=69)
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": OLD, "a.nt.gz": packed})
        self.assertEqual({(request["Accept-Encoding"], request["Range"])
                          for request in self.server.requests}, {("identity", None)})

    def test_takes_its_proxy_from_the_environment(self) -> None:
        self.environment["http_proxy"] = self.base
        self.fetch()
        self.environment["no_proxy"] = "127.0.0.1"
        self.fetch()
        self.assertEqual(["Proxy-Connection" in each for each in self.server.requests],
                         [True, False])


if __name__ == "__main__":
    unittest.main()
