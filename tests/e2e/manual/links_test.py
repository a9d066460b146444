"""Checks that the manual's links, and the mentions of its pages in other files, lead somewhere."""

import re
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[3]
PAGES = [SOURCE / "README.md", SOURCE / "CONTRIBUTING.md", *sorted(SOURCE.glob("docs/*.md"))]


def prose_of(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class LinksTest(unittest.TestCase):
    def test_each_link_leads_to_a_file_and_a_heading(self) -> None:
        broken = []
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
                target = page.parent / path if path else page
                if not target.exists() or (anchor and anchor not in anchors_of(target)):
                    broken.append(f"{page.name}: {path}#{anchor}")
        self.assertEqual(broken, [])

    def test_the_readme_lists_every_page(self) -> None:
        readme = prose_of(PAGES[0])
        self.assertEqual([page.name for page in PAGES[1:]
                          if f"]({page.relative_to(SOURCE)})" not in readme], [])

    def test_code_and_configs_name_only_pages_that_exist(self) -> None:
        files = [file for folder in ("configs", "include", "scripts", "stages")
                 for file in (SOURCE / folder).rglob("*") if file.is_file()]
        mentions = {(file.name, page.decode()) for file in files
                    for page in re.findall(rb"\bdocs/[\w-]+\.md", file.read_bytes())}
        self.assertTrue(mentions)
        self.assertEqual([(name, page) for name, page in mentions
                          if not (SOURCE / page).exists()], [])


if __name__ == "__main__":
    unittest.main()
