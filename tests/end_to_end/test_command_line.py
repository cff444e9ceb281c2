import os
import re
import shutil

from support import CHECKOUT, NEW, OLD, ProjectTest, posix_only


class CommandLine(ProjectTest):
    def test_one_file_is_printed_and_more_is_a_diff(self):
        self.write("src/a.php")
        self.assertEqual(self.sh("phpfqn src/a.php").stdout, NEW)
        self.assertIn("+new \\App\\Key;", self.sh("phpfqn src").stdout)
        self.assertEqual(self.read("src/a.php"), OLD)

    def test_check_combines_with_diff_and_in_place(self):
        self.write("a.php")
        done = self.sh("phpfqn --check --diff --in-place .", 1)
        self.assertTrue(done.stdout.startswith("a.php:3:5: Key should be written \\App\\Key\n--- a/a.php\n"))
        self.assertEqual(done.stderr, "phpfqn: mode qualify: 1 file, 1 rewritten, 1 finding, 0 names left to run time\n")
        self.assertEqual(self.sh("phpfqn --check --quiet .").stderr, "")

    def test_an_unchanged_file_is_not_written(self):
        before = self.write("a.php", NEW).stat()
        self.sh("phpfqn -i .")
        self.assertEqual((self.root / "a.php").stat().st_ino, before.st_ino)

    def test_a_syntax_error_has_its_line_and_a_caret(self):
        self.write("a.php", "<?php\n\t$größe = ;\n")
        self.assertIn("a.php:2:11: error: expected an expression\n\t$größe = ;\n\t         ^\n", self.sh("phpfqn a.php", 2).stderr)

    def test_wrong_usage_is_explained(self):
        for arguments, message in {"--in-plaec .": "did you mean '--in-place'", "-m short .": "did you mean 'shorten'",
                                   "-j 0 .": "not a number from 1", "": "no path given", "gone": "gone: error: cannot open",
                                   "--format json .": "needs --check", "--prefix 'A as list' .": "reserved",
                                   "--verbose .": "'--verbose'; see --help", "--extensions inc .": "only be set in phpfqn.toml",
                                   "--no-blank .": "did you mean '--no-blank-between-kinds'",
                                   "--index gone .": "does not exist", "-i -": "cannot be combined"}.items():
            self.write("a.php")
            self.assertIn(message, self.sh(f"phpfqn {arguments}", 2).stderr)

    def test_a_run_without_php_files_says_so(self):
        self.assertIn("no PHP file matched", self.sh("phpfqn .").stderr)
        self.write("a.php")
        self.assertIn("apart from excluded ones", self.sh("phpfqn -i --exclude a.php a.php").stderr)

    def test_a_policy_without_its_mode_draws_a_warning(self):
        self.write("a.php")
        self.assertIn("--global-classes has no effect", self.sh("phpfqn --global-classes import a.php").stderr)
        self.assertNotIn("warning", self.sh("phpfqn --global-classes import --mode shorten a.php").stderr)

    def test_output_does_not_depend_on_threads(self):
        for number in range(300):
            self.write(f"{number % 7}/{number}.php", OLD + "new Key;\n" * (number % 50) + "(" * (number % 40 == 0))
        outputs = {self.sh(f"phpfqn --check --diff -j {jobs} . 2>&1", 2).stdout for jobs in (1, 2, 9)}
        self.assertEqual(len(outputs), 1)
        self.assertRegex(outputs.pop(), r"300 files, 292 to change, .* 8 errors")

    @posix_only
    def test_the_number_of_threads_follows_the_affinity(self):
        self.write("a.php"), self.write("b.php")
        core = min(os.sched_getaffinity(0))
        started = [self.sh(f"taskset -c {core} strace -f -e trace=/clone phpfqn {jobs} -qm normalize a.php b.php").stderr.count("CLONE_THREAD")
                   for jobs in ("", "-j 2")]
        self.assertEqual(started, [1, 2])

    @posix_only
    def test_colour_is_for_terminals(self):
        self.write("a.php")
        on_terminal = "TERM=xterm script -qec 'phpfqn --diff .' /dev/null"
        for command, coloured in {on_terminal: True, f"NO_COLOR=1 {on_terminal}": False, "phpfqn --diff .": False,
                                  "phpfqn --diff --color always .": True}.items():
            self.assertEqual("\x1b[32m+" in self.sh(command).stdout, coloured, command)

    @posix_only
    def test_a_slow_run_shows_progress_on_a_terminal(self):
        slow = "(sleep 1.5; echo '<?php') | phpfqn --check -"
        self.assertIn("indexing 1 file", self.sh(f'TERM=xterm script -qec "{slow}" /dev/null').stdout)
        self.assertNotIn("indexing 1 file", self.sh(slow).stderr)

    @posix_only
    def test_the_index_follows_links_and_takes_extra_paths(self):
        self.write("a.php", "<?php namespace App; linked(); stubbed();")
        self.write("../elsewhere/kit/f.php", "<?php function linked() {}")
        self.write("../stubs/f.php", "<?php function stubbed() {}")
        self.sh("mkdir vendor && ln -s ../../elsewhere/kit vendor/kit && ln -s . vendor/loop")
        self.assertEqual(self.sh("phpfqn --index ../stubs a.php").stdout, "<?php namespace App; \\linked(); \\stubbed();")

    def test_without_a_root_only_the_named_paths_are_indexed(self):
        os.remove(self.root / "composer.json")
        self.write("a.php", "<?php namespace App; f();")
        self.write("b.php", "<?php function f() {}")
        self.assertNotIn("\\f", self.sh("phpfqn a.php").stdout)
        self.assertIn("\\f", self.sh("phpfqn a.php b.php").stdout)
        self.assertIn("\\f", self.sh("phpfqn --root . a.php").stdout)

    def test_the_manual_and_completions_have_every_option(self):
        options = set(re.findall(r"^  (?:-\w, )?(--[\w-]+)", self.sh("phpfqn --help").stdout, re.M))
        self.assertGreater(len(options), 30)
        for command in ("phpfqn --man-page | sed 's/\\\\-/-/g'", "phpfqn --completions zsh | zsh -n && phpfqn --completions zsh",
                        """. <(phpfqn --completions bash); COMP_WORDS=(phpfqn --) COMP_CWORD=1; _phpfqn; echo "${COMPREPLY[@]}" """):
            self.assertEqual(set(re.findall(r"--[a-z][\w-]+", self.sh(command).stdout)), options)

    def test_the_samples_print_the_same_in_every_mode(self):
        shutil.copytree(CHECKOUT / "samples", self.root, dirs_exist_ok=True)
        expected = self.sh("php run.php").stdout
        self.assertIn("Total", expected)
        for mode in ("normalize", "shorten", "qualify", "shorten"):
            self.sh(f"phpfqn --mode {mode} --check --in-place .", 1)
            self.assertEqual(self.sh("php run.php").stdout, expected)

    def test_a_converted_draft_runs(self):
        shutil.copy(CHECKOUT / "samples/draft/greeting.draft", self.root / "a.php")
        self.assertEqual(self.sh("phpfqn --dialect draft a.php | php").stdout, "Hello, WORLD!\n")


class Configuration(ProjectTest):
    def test_paths_extensions_and_exclusions(self):
        self.write("phpfqn.toml", "paths = ['src']\nextensions = ['php', 'inc']\nexclude = ['src/gen/']\n")
        for name in ("src/a.php", "src/b.inc", "src/gen/c.php", "src/d.blade.php", "lib/e.php"):
            self.write(name)
        self.sh("cd lib && phpfqn -i && phpfqn -i ../src/gen/c.php ../src/d.blade.php")
        self.assertEqual(self.rewritten(), ["src/a.php", "src/b.inc"])
        self.assertEqual(self.sh("phpfqn --stdin-filename src/gen/c.php - < lib/e.php").stdout, OLD)

    def test_overrides_beat_the_file_and_the_command_line_beats_both(self):
        self.write("phpfqn.toml", "mode = 'normalize'\n[[override]]\npaths = ['src/']\nmode = 'qualify'\n")
        self.write("src/a.php"), self.write("b.php")
        self.sh("phpfqn -i .")
        self.assertEqual(self.rewritten(), ["src/a.php"])
        self.assertEqual(self.sh("phpfqn --mode shorten src/a.php").stdout, OLD)

    def test_a_nested_configuration_is_a_project_apart(self):
        self.write("kit/phpfqn.toml", "mode = 'normalize'")
        self.write("kit/a.php"), self.write("b.php")
        self.sh("phpfqn -i . && phpfqn -i kit/a.php")
        self.assertEqual(self.rewritten(), ["b.php"])

    def test_ignored_files_are_indexed_but_not_walked(self):
        self.git_init()
        self.write(".gitignore", "gen/\n*.out.php\n")
        self.write("gen/f.php", "<?php function f() {}"), self.write("gen/a.php"), self.write("new/b.out.php")
        self.write("new/c.php", "<?php namespace App; f();")
        self.sh("phpfqn -i .")
        self.assertEqual((self.rewritten(), self.read("new/c.php")), ([], "<?php namespace App; \\f();"))
        self.sh("phpfqn -i --no-ignore .")
        self.assertEqual(self.rewritten(), ["gen/a.php", "new/b.out.php"])

    def test_init_reads_composer_json_and_never_overwrites(self):
        self.write("src/a.php"), self.write("tests/b.php"), self.write("other/c.php")
        self.write("composer.json", """{"autoload": {"psr-4": {"App\\\\": "src/"}, "files": ["src/a.php"]},
            "autoload-dev": {"classmap": ["tests", "gone"]}, "require-dev": {"php-mock/php-mock": "*"}}""")
        self.sh("phpfqn --init && phpfqn -i")
        self.assertEqual(self.rewritten(), ["other/c.php", "src/a.php", "tests/b.php"])
        self.assertIn('paths = ["."]', written := self.read("phpfqn.toml"))
        self.assertIn("exists already", self.sh("phpfqn --init --mode shorten", 2).stderr)
        self.assertEqual(self.read("phpfqn.toml"), written)

    def test_init_in_a_subfolder_writes_paths_from_the_root(self):
        self.git_init()
        self.write("api/src/a.php"), self.write("api/stubs/b.php"), self.write("site/c.php")
        self.write("api/composer.json", '{"autoload": {"classmap": ["src"]}}')
        self.sh("rm composer.json && cd api && phpfqn --init --index stubs --short-open-tag && phpfqn -i")
        self.assertEqual(self.rewritten(), ["api/src/a.php", "api/stubs/b.php"])
        self.assertIn('short-open-tag = true\nindex = ["api/stubs"]', self.read("phpfqn.toml"))

    def test_standard_input_ignores_configured_actions(self):
        self.write("a.php")
        for action in ("check", "diff", "list", "in-place"):
            self.write("phpfqn.toml", f"{action} = true")
            self.assertEqual(self.sh("phpfqn --stdin-filename a.php - < a.php").stdout, NEW)

    def test_a_bare_word_is_told_to_take_quotes(self):
        for word in ("shorten", "normalize", "import"):
            self.write("phpfqn.toml", f"mode = {word}\n")
            self.assertRegex(self.sh("phpfqn .", 2).stderr, "phpfqn.toml:1:.*text needs quotes")

    def test_files_saved_on_windows(self):
        self.write("src/a.php")
        for encoding in ("utf-8-sig", "utf-16"):
            self.write("composer.json", '{\r\n"autoload": {"classmap": ["src\\\\"]}}\r\n'.encode(encoding))
            self.sh("rm -f phpfqn.toml; phpfqn --init")
            self.write("phpfqn.toml", self.read("phpfqn.toml").replace("\n", "\r\n").encode(encoding))
            self.assertIn("src/a.php:3:5", self.sh("phpfqn --check", 1).stdout)
