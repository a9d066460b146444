"""The downloader's lists, its folder, and the state that version 1.0 left there."""

import fcntl
import gzip
import os
import shutil
import unittest

from dump_server import NEW, OLD, PROGRAM, SOURCE, FetchCase, tag_of


class ListTest(FetchCase):
    def test_reads_lists_as_people_save_them(self) -> None:
        self.server.files["/x_lang%3Den.ttl"] = NEW
        text = f'# DBpedia\n\n"{self.base}/x_lang%3Den.ttl?v=1"\n {self.base}/a.nt # the rest'
        for encoding, line_end in (("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")):
            self.list.write_text(text, encoding, newline=line_end)
            self.fetch("--prune")
            self.assertEqual(self.files(), {"x_lang=en.ttl": NEW, "a.nt": OLD})

    def test_refuses_a_bad_list_before_any_request(self) -> None:
        self.list_paths("/a.nt", "/other/a.nt")
        self.assertIn("dump.urls:2: two URLs", self.fetch(expect=65))
        for line in ("/..%2Fb.nt", "/", "", "/b.nt ../b.nt", "/.fetch", "/%2E%2E", "/b%00.nt",
                     "/b%1B[2J.nt", "/" + "b" * 256):
            self.list_paths("/a.nt", line)
            self.assertIn("dump.urls:2: cannot save as", self.fetch(expect=65))
        self.list.write_text("b.nt\n")
        self.assertIn("not an HTTP or HTTPS URL", self.fetch(expect=65))
        self.list_paths()
        self.assertIn("has no URL", self.fetch("--prune", expect=65))
        self.list.unlink()
        self.fetch(expect=66)
        self.fetch("--tries", "0", expect=64)
        self.assertEqual(self.server.statuses, [])

    def test_messages_leave_out_passwords(self) -> None:
        self.list.write_text(self.base.replace("//", "//me:secret@") + "/b.nt")
        self.assertNotIn("secret", self.fetch(expect=69))
        self.assertIn("Basic", self.server.requests[0]["Authorization"])

    def test_the_script_takes_a_relative_path_from_the_clone(self) -> None:
        self.environment["KOGNAC_STAGE"] = os.path.relpath(PROGRAM, SOURCE)
        self.assertEqual(self.fetch(), "fetched    a.nt\n")


class FolderTest(FetchCase):
    def test_fetches_a_deleted_or_shortened_file_again(self) -> None:
        self.fetch()
        (self.folder / "a.nt").unlink()
        self.fetch()
        os.truncate(self.folder / "a.nt", 22)
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": OLD})

    def test_leaves_a_file_alone_if_the_same_bytes_come(self) -> None:
        self.server.validators = lambda _: {}
        self.fetch()
        inode = (self.folder / "a.nt").stat().st_ino
        self.assertEqual(self.fetch(), "unchanged  a.nt\n")
        self.assertEqual((self.folder / "a.nt").stat().st_ino, inode)

    def test_a_failure_stops_no_other_file(self) -> None:
        self.list_paths("/b.nt", "/a.nt")
        self.assertRegex(self.fetch("--quiet", "--tries", "5", expect=69), "/b.nt: .*404")
        self.assertEqual(self.files(), {"a.nt": OLD})
        self.assertEqual(self.server.statuses, [404, 200])

    def test_prunes_only_what_it_fetched(self) -> None:
        self.fetch()
        (self.folder / "mine.nt").write_bytes(NEW)
        self.list_paths("/a.nt b.nt")
        self.assertIn("a.nt is no longer listed", self.fetch("--quiet"))
        self.fetch("--prune")
        self.assertEqual(self.files(), {"b.nt": OLD, "mine.nt": NEW})

    def test_a_release_is_replaced_whole_or_not_at_all(self) -> None:
        self.server.files = {"/a-1.nt": OLD, "/b-1.nt": OLD, "/a-2.nt": NEW}
        self.list_paths("/a-1.nt", "/b-1.nt")
        self.fetch("--prune")
        self.list_paths("/a-2.nt", "/b-2.nt")
        self.fetch("--prune", expect=69)
        self.assertEqual(self.files(), {"a-1.nt": OLD, "b-1.nt": OLD})
        self.server.files["/b-2.nt"] = NEW
        self.fetch("--prune")
        self.assertEqual(self.files(), {"a-2.nt": NEW, "b-2.nt": NEW})
        self.assertEqual(self.server.statuses[-2:], [206, 200])

    def test_one_fetch_at_a_time(self) -> None:
        self.fetch()
        with open(self.folder / ".fetch" / ".lock") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.assertIn("another fetch", self.fetch(expect=75))


class FirstVersionTest(FetchCase):
    def leave(self, name: str, content: bytes, finished: bool = True) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        state = self.folder / ".fetch" / name
        state.mkdir(parents=True)
        (self.folder / name if finished else state / "part").write_bytes(content)
        origin = f"{self.base}/{name} {tag_of(self.server.files['/' + name])}\n"
        (state / ("origin" if finished else "part.origin")).write_text(origin)
        self.list_paths("/" + name)

    def test_a_whole_file_is_checked_once_and_not_fetched(self) -> None:
        self.leave("a.nt", OLD)
        self.assertEqual(self.fetch() + self.fetch(), "unchanged  a.nt\n" * 2)
        self.assertEqual(self.server.statuses, [304, 206, 304])

    def test_a_bad_file_under_the_right_tag_heals(self) -> None:
        packed = self.server.files["/a.nt.gz"] = gzip.compress(OLD)
        for name, content in (("a.nt", OLD[:2200]), ("a.nt", b"x" * len(OLD)), ("a.nt", b""),
                              ("a.nt.gz", packed[:50])):
            self.leave(name, content)
            self.fetch()
            self.assertEqual(self.files(), {name: self.server.files["/" + name]})

    def test_its_part_is_continued(self) -> None:
        self.leave("a.nt", OLD[:5000], finished=False)
        self.fetch()
        self.assertEqual((self.files(), self.server.statuses), ({"a.nt": OLD}, [206]))

    def test_its_files_are_pruned(self) -> None:
        self.leave("a.nt", OLD)
        self.list_paths("/a.nt b.nt")
        self.fetch("--prune")
        self.assertEqual(self.files(), {"b.nt": OLD})


if __name__ == "__main__":
    unittest.main()
