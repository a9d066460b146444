"""Whatever a server sends in place of a dump, the old file stays."""

import bz2
import gzip
import io
import lzma
import tarfile
import unittest

from dump_server import NEW, OLD, FetchCase


def tar_of(name: str, content: bytes) -> bytes:
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w:gz") as tar:
        member = tarfile.TarInfo(name)
        member.size = len(content)
        tar.addfile(member, io.BytesIO(content))
    return archive.getvalue()


TURTLE = b"@prefix : <a:> .\n:s :p :o ;\n  :q 1 .\n"
RDFXML = (b'<?xml version="1.0"?>\n'
          b'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="a:">\n'
          b'<rdf:Description rdf:about="a:s"><a:p>o</a:p></rdf:Description>\n</rdf:RDF>\n')
DUMPS = {"a.nt": OLD, "a.nt.gz": gzip.compress(OLD), "a.ttl.bz2": bz2.compress(TURTLE),
         "a.nq.xz": lzma.compress(OLD), "a.ttl": TURTLE, "a.owl": RDFXML, "dump-2024.01": OLD,
         "a.tar.gz": tar_of("a.nt", OLD), "a.tsv": b"s\tp\to\nt\tp\to\n",
         "MD5SUMS": b"d41d8cd98f00b204e9800998ecf8427e  a.nt\n"}
ERRORS = [b"", b"\n", b"Service temporarily unavailable\n", b"Sorry, try later.\nOr, write to us.",
          "Wartungsarbeiten – später".encode("utf-16"), b"\n<!DOCTYPE html><p>Maintenance",
          b"<b>Warning</b> <i>no database</i> here.", b'{"error": "rate limit exceeded"}', b"[]",
          b'<?xml version="1.0"?><Error><Code>SlowDown</Code></Error>',
          b'<e:Fault xmlns:e="http://example.org/soap#"><e:code>Busy</e:code></e:Fault>']


class ContentTest(FetchCase):
    def serve(self, files: dict[str, bytes]) -> None:
        self.server.files = {"/" + name: content for name, content in files.items()}
        self.list_paths(*self.server.files)

    def assert_all_refused(self, files: dict[str, bytes]) -> None:
        before = self.files() if self.folder.exists() else {}
        self.serve(files)
        messages = self.fetch(expect=69)
        self.assertIn(f"{len(files)} of {len(files)} files failed", messages, files)
        self.assertEqual(self.files(), before)

    def test_no_error_message_becomes_or_replaces_a_dump(self) -> None:
        for has_old_files in (False, True):
            for error in ERRORS:
                self.assert_all_refused(dict.fromkeys(DUMPS, error))
                if error.strip() or has_old_files:
                    self.assert_all_refused(dict.fromkeys(DUMPS, gzip.compress(error)))
            self.serve(DUMPS)
            self.fetch()
            self.assertEqual(self.files(), DUMPS)

    def test_the_old_file_tells_what_the_name_does_not(self) -> None:
        self.serve({"a.txt": OLD, "a.xml": RDFXML, "b.nt": OLD})
        self.fetch()
        for error in (*ERRORS, b"# Down for maintenance\n"):
            self.assert_all_refused(dict.fromkeys(self.files(), error))

    def test_the_old_file_may_have_another_date_in_its_name(self) -> None:
        self.serve({"a-9.xml": RDFXML, "b-9.nt.gz": gzip.compress(OLD)})
        self.fetch()
        self.assert_all_refused({"a-10.xml": ERRORS[-2], "b-10.nt.gz": gzip.compress(b"")})

    def test_refuses_a_file_that_is_cut_though_its_length_is_right(self) -> None:
        self.assert_all_refused({
            "a.nt": OLD[:5000], "b.nt": OLD + b"Error: the query timed out.\n",
            "c.nt.gz": gzip.compress(OLD[:5000]), "a.ttl": TURTLE[:-9], "a.rdf": RDFXML[:-11],
            "a.tsv.gz": gzip.compress(b"a\tb\n" * 100_000)[:-4],
            **{name: DUMPS[name][:-9] for name in ("a.nt.gz", "a.ttl.bz2", "a.nq.xz", "a.tar.gz")}})

    def test_takes_real_files_of_every_kind(self) -> None:
        files = {
            "html.nt": b'<a:s> <a:p> "<html><b>x</b></html>" .\n',
            "svg.nt": b"<s> <a:p> \"<svg xmlns='a:'/>\" .\n",
            "utf16.nt": OLD.decode().encode("utf-16"),
            "flaws.nt": b"stray\n" + OLD + b'<a:s> <a:p> "\\q" .\n',
            "flaw.nt": b'<a:s> <a:p> "\\q" .',
            "latin1.ttl": b"@prefix : <a:> . :caf\xe9 :p 'caf\xe9' .", "unpacked.nt.gz": OLD,
            "none.ttl.bz2": bz2.compress(b"# started\n# completed\n"), "README": b"Read me.\n",
            "README.md": b'<p align="center">Hello</p>\n', "a.nt.sha256": b"ab" * 32 + b"\n",
            "a.csv.gz": gzip.compress(b"id,name\n1,A b\n"), "ids.tsv": b"Q1\nQ2\n",
            "tables.tar.gz": tar_of("a.csv", b"a,b\n1,2\n"), "docs.tgz": tar_of("README", b"Hi"),
            "a.jsonld": b'{"@id": "a:s"}', "meta.json": b'{"rows": 2}', "index.html": b"<html>",
            "a.nt.7z": b"7z\xbc\xaf\x27\x1c\0\4" + bytes(24), "_SUCCESS": b""}
        self.serve(files)
        self.fetch()
        self.assertEqual(self.files(), files)

    def test_names_what_came_and_can_be_overruled(self) -> None:
        self.serve({"a.nt": b"<html>Down</html>"})
        self.assertIn("/a.nt: the server sent a web page instead of RDF", self.fetch(expect=69))
        self.fetch("--no-check")
        self.fetch()
        self.serve({"a.nt": NEW})
        self.fetch()
        self.assertEqual(self.files(), {"a.nt": NEW})


if __name__ == "__main__":
    unittest.main()
