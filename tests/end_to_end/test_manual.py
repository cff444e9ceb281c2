"""The manual's links lead somewhere, and its examples work on samples/ as they are written."""

import re
import shutil
import unittest

from support import CHECKOUT, ProjectTest, posix_only

PAGES = [CHECKOUT / "README.md", CHECKOUT / "CONTRIBUTING.md", *sorted(CHECKOUT.glob("docs/*.md"))]


def blocks(language):
    for page in PAGES:
        for block in re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M):
            yield page.name, block


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Links(unittest.TestCase):
    def test_each_link_has_its_file_and_heading(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([^#):]*)#?([^):]*)\)", prose(page)):
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        readme = (CHECKOUT / "README.md").read_text()
        for page in PAGES[1:]:
            self.assertIn(f"({page.relative_to(CHECKOUT)})", readme)


@posix_only
class Examples(ProjectTest):
    maxDiff = None

    def fresh_samples(self):
        shutil.rmtree(self.root)
        shutil.copytree(CHECKOUT / "samples", self.root)
        self.git_init()
        self.sh("git add . && git commit -qm samples")

    def test_each_console_example_prints_what_it_shows(self):
        for page, block in blocks("console"):
            self.fresh_samples()
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                with self.subTest(page=page, command=command):
                    printed = self.sh(f"exec 2>&1; {command}; true").stdout
                    self.assertEqual(re.sub(r"(?m)^ $", "", printed), shown)

    def test_each_command_runs_without_an_error(self):
        (self.scratch / "wordpress").mkdir()
        for page, block in blocks("sh"):
            # --recover needs a killed move, and test_move_faults runs it after each of those.
            if not re.search(r"^phpfqn (?!--recover)", block, re.M):
                continue
            self.fresh_samples()
            for command in block.splitlines():
                with self.subTest(page=page, command=command):
                    self.sh(f"{command}\n[ $? -le {int('--check' in command)} ]")

    def test_the_first_steps_work_in_a_checkout_and_leave_it_alone(self):
        shutil.rmtree(self.root)
        shutil.copytree(CHECKOUT, self.root, ignore=shutil.ignore_patterns(".git", "build*", "node_modules"))
        self.git_init()
        steps = (CHECKOUT / "README.md").read_text().partition("## First steps")[2].partition("\n## ")[0]
        commands = "".join(re.findall(r"^```sh\n(.*?)^```", steps, re.S | re.M)).splitlines()
        script = "\n".join(f"{each}\n[ $? -le {int('--check' in each)} ] || exit 9" for each in commands)
        self.assertIn("move: 9 files, 3 rewritten", self.sh(script).stderr)
        self.assertEqual(self.sh("git -C ../shop diff && git -C ../shop ls-files --others").stdout, "phpfqn.toml\n")
        self.assertFalse((self.root / ".git/hooks/pre-commit").exists())

    def test_each_configuration_is_valid(self):
        for page, block in blocks("toml"):
            if page == "configuration.md":
                self.fresh_samples()
                self.write("phpfqn.toml", block)
                self.sh("phpfqn --diff src")

    def test_the_readme_shows_a_real_change(self):
        self.fresh_samples()
        changed = self.sh("phpfqn --diff src/Cart/Line.php").stdout.splitlines()
        shown = next(blocks("diff"))[1].splitlines()
        self.assertEqual([line for line in shown if line not in changed], [])
