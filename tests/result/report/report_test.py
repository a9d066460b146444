"""Runs `report` and `stats`, and reads the page in headless Chromium."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser

TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
SUBCLASS = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>"
MARKUP = '"</script><img src=x onerror=alert(1)><!-- {{data}} &amp;"'

# Frequent: MARKUP, <a:says> and TYPE. Then 3 cats, 2 dogs, 4 classes and 2 terms without a class.
ZOO = [f"<a:Cat> {SUBCLASS} <a:Mammal> .", f"<a:Dog> {SUBCLASS} <a:Mammal> .",
       f"<a:Mammal> {SUBCLASS} <a:Animal> .",
       *(f"<a:{kind.lower()}{n}> {predicate} {value} ."
         for kind, animals in (("Cat", 3), ("Dog", 2)) for n in range(animals)
         for predicate, value in ((TYPE, f"<a:{kind}>"), ("<a:says>", MARKUP)))]


def kognac(*arguments: str | Path) -> str:
    return subprocess.check_output([os.environ["KOGNAC_STAGE"], *arguments], text=True)


class ReportTest(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.result, self.page = self.folder / "<b>zoo", self.folder / "report.html"

    def tearDown(self) -> None:
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.seen("Log.entryAdded"), [])
        requests = self.browser.seen("Network.requestWillBeSent")
        self.assertEqual([request["request"]["url"] for request in requests], [self.page.as_uri()])
        self.assertNotRegex(self.browser.visible_text("main"), r"NaN|undefined|Infinity|null")

    def show(self, lines: list[str], *settings: str, width: int = 1200) -> None:
        source = self.folder / "graph.nt"
        source.write_text("".join(f"{line}\n" for line in lines))
        kognac("encode", source, "-o", self.result, "--quiet",
               *(f"--set={setting}" for setting in ("encoding.top_k=3", *settings)))
        kognac("report", self.result, "--to", self.page)
        self.browser.open(self.page, width)

    def test_markup_stays_text(self) -> None:
        self.show(ZOO)
        self.assertIn(f"0 {MARKUP} 5", self.browser.visible_text("#frequent"))
        self.assertEqual(self.browser.visible_text("h1"), "<b>zoo")
        self.assertEqual(self.browser.evaluate("document.images.length"), 0)

    def test_the_tree_gives_sizes_and_ranges_and_folds(self) -> None:
        self.show(ZOO)
        mammal = "#taxonomy details details details > summary"
        self.assertIn("Mammal a: 5 0 3 – 7 Cat a: 3 3 3 – 5 Dog a: 2 2 6 – 7",
                      self.browser.visible_text("#taxonomy"))
        self.browser.click(mammal)
        self.assertTrue(self.browser.visible_text("#taxonomy").endswith("Mammal a: 5 0 3 – 7"))
        self.browser.click(mammal)
        self.assertEqual(self.browser.visible_text("#taxonomy").count("Cat"), 1)

    def test_finds_a_class(self) -> None:
        self.show(ZOO)
        self.browser.click("#taxonomy input")
        self.browser.call("Input.insertText", text="dog")
        self.assertTrue(self.browser.visible_text("#taxonomy").endswith("IDs Dog a: 2 2 6 – 7"))

    def test_explains_the_ids_and_the_rejects_on_a_narrow_screen(self) -> None:
        self.show([*ZOO, "<a:cut> <a:short>"], "parse.max_rejects=1", width=360)
        self.assertIn("frequent: 0 – 2 with a class: 3 – 7 no class: 8 – 12",
                      self.browser.visible_text("#map"))
        self.assertIn("top 3", self.browser.visible_text("#frequency"))
        self.assertIn("1 line set aside", self.browser.visible_text("#rejects"))
        self.assertIn("rewrite", self.browser.visible_text("#stages"))
        self.assertLessEqual(self.browser.evaluate("document.documentElement.scrollWidth"), 360)

    def test_stats_agree_with_the_page(self) -> None:
        self.show(ZOO)
        figures = json.loads(kognac("stats", self.result, "--json"))
        expected = {"triples": 13, "terms": 13, "classes": 5, "class_share": 0.5, "advice": []}
        self.assertEqual({key: figures[key] for key in expected}, expected)
        self.assertRegex(kognac("stats", self.result), r"with a class +5  50\.0% of the others")
        self.assertIn("With a class 50.0% 5 terms", self.browser.visible_text(".figures"))

    def test_both_point_to_the_setting_where_no_term_has_a_class(self) -> None:
        self.show([line.replace(TYPE, "<a:instanceOf>") for line in ZOO])
        self.assertIn("encoding.type", self.browser.visible_text(".advice"))
        self.assertIn("encoding.type", kognac("stats", self.result))

    def test_shows_the_trend_and_the_drift(self) -> None:
        self.show(ZOO, "encoding.ids=stable")
        self.show([*ZOO, "<a:cat0> <a:says> <a:purr> ."], "encoding.ids=stable")
        self.assertIn("triples 13 → 14", self.browser.visible_text("#trend"))
        self.assertIn("appended: 13", self.browser.visible_text("#map"))

    def test_draws_every_layout_and_an_empty_graph(self) -> None:
        for layout in ("lexical", "clustered", "typed"):
            self.show(ZOO, f"encoding.layout={layout}")
            self.assertIn(f"{layout} layout", self.browser.visible_text("header"))
            self.tearDown()
        self.show([], "max_shrink=100%")
        self.assertIn("Triples 0", self.browser.visible_text(".figures"))

    def test_stays_small_with_many_classes_and_long_terms(self) -> None:
        self.show([*(f"<a:{n}> {TYPE} <a:class{n}> ." for n in range(20_000)),
                   *(f'<a:{n}> <a:says> "{"é" * 500_000}" .' for n in range(3))])
        self.assertLess(self.page.stat().st_size, 400_000)
        self.assertIn("18,001 smaller classes, not listed 18,001",
                      self.browser.visible_text("#taxonomy"))
        self.assertIn("éé…", self.browser.visible_text("#frequent"))


if __name__ == "__main__":
    unittest.main()
