import json

from support import NEW, OLD, ProjectTest, posix_only


class FirstRun(ProjectTest):
    def setUp(self):
        super().setUp()
        self.write("src/a.php")

    def test_a_word_typed_as_a_command_shows_the_right_one(self):
        for typed, right in {"shorten -i src": "phpfqn --mode shorten -i src", "fix src": "phpfqn --in-place src",
                             "-m normalize check src": "phpfqn -m normalize --check src", "init": "phpfqn --init",
                             "--write src": "'--in-place'", "--dry-run src": "'--check'", "--test": "'--check'",
                             "--dirty": "'--changed'"}.items():
            self.assertIn(right, self.sh(f"phpfqn {typed}", 2).stderr)
        self.assertEqual(self.rewritten(), [])
        self.write("fix/b.php")
        self.sh("phpfqn -i fix")
        self.assertEqual(self.rewritten(), ["fix/b.php"])

    def test_only_an_action_that_writes_nothing_takes_the_current_folder(self):
        self.assertIn("src/a.php:3:5", self.sh("phpfqn --check", 1).stdout)
        self.assertIn("+++ b/a.php", self.sh("cd src && phpfqn --diff").stdout)
        self.assertIn("no path given", self.sh("phpfqn --check --in-place", 2).stderr)

    def test_the_summary_gives_commands_that_work(self):
        self.write("src/b.php", OLD + "host();")
        summary, apply, explain = self.sh("phpfqn --check --format json --keep 'a*' src", 1).stderr.splitlines()
        self.assertEqual(summary, "phpfqn: mode qualify: 2 files, 2 to change, 2 findings, 1 name left to run time")
        self.assertIn("stays: neither is declared", self.sh(explain.partition("run: ")[2]).stdout)
        self.assertEqual(apply.partition("run: ")[2], "phpfqn --in-place --keep='a*' src")
        self.sh(apply.partition("run: ")[2])
        self.assertEqual(self.read("src/a.php"), NEW)

    def test_statistics_replace_the_findings(self):
        self.write("src/b.php", "<?php use A\\B; use A\\C; new B;")
        self.assertEqual([line.split()[:2] for line in self.sh("phpfqn --statistics", 1).stdout.splitlines()],
                         [["2", "qualify-name"], ["2", "unused-import"]])
        self.assertEqual(json.loads(self.sh("phpfqn --check --statistics --format json src/a.php", 1).stdout), [{"code": "qualify-name", "count": 1}])

    def test_findings_on_spacing_say_what_to_do(self):
        for imports, message in {"use A\\B;\n\nuse A\\C;": "the blank line between", "use A\\B;\nuse const A\\C;": "a blank line should separate",
                                 "use A\\B; use A\\C;": "a line of its own"}.items():
            self.write("b.php", f"<?php\n{imports}\n")
            self.assertIn(message, self.sh("phpfqn -m normalize --keep-unused --check b.php", 1).stdout)

    @posix_only
    def test_a_terminal_gets_colours_and_the_names_of_rewritten_files(self):
        shown = self.sh("TERM=xterm script -qec 'phpfqn --check -i src' /dev/null", 1).stdout
        self.assertIn("\x1b[1msrc/a.php\x1b[m\x1b[36m:3:5:", shown)
        self.assertIn("rewrote src/a.php", shown)
        self.write("src/a.php")
        self.assertNotRegex(self.sh("phpfqn --check -i src 2>&1", 1).stdout, "\x1b|rewrote")

    @posix_only
    def test_a_closed_pipe_does_not_stop_the_writing(self):
        for number in range(40):
            self.write(f"src/{number}.php", OLD + "new Key;\n" * 500)
        self.assertEqual(self.sh("set -o pipefail; phpfqn --check -i src | head -n 1", 1).stderr, "")
        self.sh("phpfqn --check src")

    def test_bash_completes_a_value_after_the_sign(self):
        for words, completed in {"--mode = sh": "shorten", "--mode =": "qualify normalize shorten none", "--mode=nor": "--mode=normalize"}.items():
            command = f'. <(phpfqn --completions bash); COMP_WORDS=(phpfqn {words}) COMP_CWORD={len(words.split())}; _phpfqn; echo "${{COMPREPLY[@]}}"'
            self.assertEqual(self.sh(command).stdout.strip(), completed)

    def test_init_says_what_it_covers(self):
        for name in ("routes/b.php", "tests/Fixtures/c.php", "bootstrap/cache/d.php", "src/[Api]/Generated/e.php", "src/DataFixtures/f.php"):
            self.write(name)
        said = self.sh("phpfqn --init").stderr
        for part in ("mode qualify", "covers 3 PHP files in the whole project", "leaves out tests/Fixtures/, with 1 PHP file"):
            self.assertIn(part, said)
        self.sh("phpfqn -i")
        self.assertEqual(self.rewritten(), ["routes/b.php", "src/DataFixtures/f.php", "src/a.php"])


class Composer(ProjectTest):
    def test_its_folders_are_indexed_anywhere_and_never_walked(self):
        self.write("api/composer.json", '{"config": {"vendor-dir": "../../libs", "bin-dir": "tools"}}')
        self.write("../libs/f.php", "<?php function f() {}"), self.write("api/tools/a.php"), self.write("tools/a.php")
        self.write("api/b.php", "<?php namespace App; f();")
        self.sh("phpfqn -i .")
        self.assertEqual((self.rewritten(), self.read("api/b.php")), (["tools/a.php"], "<?php namespace App; \\f();"))

    def test_one_warning_if_a_run_needs_what_is_not_installed(self):
        self.write("composer.json", '{"require": {"ext-json": "*", "a/b": "*", "a/meta": "*"}, "require-dev": {"psr/log-implementation": "*"}}')
        self.write("a.php", NEW), self.write("src/b.php", NEW), self.write("src/composer.json", '{"require": {"a/part": "*"}}')
        self.assertEqual(self.sh("phpfqn --check").stderr.count("composer install"), 1)
        self.assertNotIn("composer install", self.sh("phpfqn --check -m normalize").stderr)
        self.write("vendor/a/b/c.php")
        self.write("vendor/composer/installed.json", '{"packages": [{"name": "a/meta", "provide": {"psr/log-implementation": "1"}}]}')
        self.assertNotIn("composer install", self.sh("phpfqn --check").stderr)
