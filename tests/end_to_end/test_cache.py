import os
import random
import re
import time

from support import ProjectTest, posix_only

DECLARES = "<?php namespace App; function time() {}"
DOES_NOT = "<?php namespace App; function tide() {}"


@posix_only
class Cache(ProjectTest):
    """`time()` becomes `\\time()` only while no file declares App\\time."""

    def setUp(self):
        super().setUp()
        self.write("main.php", "<?php namespace App; time();")
        self.write("lib/a.php", DOES_NOT)

    def expect(self, is_global):
        self.assertEqual("\\time" in self.sh("phpfqn main.php").stdout, is_global)

    def warm(self):
        time.sleep(2.1)  # Younger files are not taken from the cache.
        self.sh("phpfqn main.php")
        opened = self.sh("strace -f -e trace=/open phpfqn main.php").stderr
        self.assertNotIn("a.php", opened)
        return next((self.scratch / "cache/phpfqn").iterdir())

    def test_an_edit_that_keeps_size_and_modification_time(self):
        self.warm()
        before = (self.root / "lib/a.php").stat()
        for content in (DECLARES, DOES_NOT, DECLARES):
            os.utime(self.write("lib/a.php", content), ns=(before.st_atime_ns, before.st_mtime_ns))
            self.expect(content == DOES_NOT)

    def test_added_renamed_and_removed_files(self):
        self.write("lib/0.txt", DECLARES)
        self.warm()
        for command, is_global in (("mv lib/0.txt lib/0.php", False), ("mv lib moved", False), ("rm moved/0.php", True)):
            self.sh(command)
            self.expect(is_global)

    def test_a_branch_switch(self):
        self.git_init()
        self.sh("git add . && git commit -qm one && git switch -qc other")
        self.write("lib/a.php", DECLARES)
        self.sh("git commit -qam two")
        self.warm()
        self.expect(False)
        self.sh("git switch -q main")
        self.expect(True)

    def test_a_damaged_or_foreign_cache_and_runs_at_once(self):
        cache = self.warm()
        whole = cache.read_bytes()
        self.sh("cp ../bin/phpfqn ../other-build && ../other-build main.php")
        for damage, content in {"empty": b"", "cut short": whole[:len(whole) // 2], "altered": whole.replace(b"tide", b"time"),
                                "foreign": cache.read_bytes(), "noise": b"\xff" * 999}.items():
            with self.subTest(damage):
                self.assertNotEqual(content, whole)
                cache.write_bytes(content)
                self.assertIn("a.php", self.sh("strace -f -e trace=/open phpfqn main.php").stderr)
                cache.write_bytes(content)
                outputs = self.sh("for i in 1 2 3 4; do phpfqn -q main.php & done; wait").stdout
                self.assertEqual(outputs.count("\\time"), 4)
                self.assertEqual(len(cache.read_bytes()), len(whole))
                self.assertNotIn("a.php", self.sh("strace -f -e trace=/open phpfqn main.php").stderr)

    def test_a_home_that_cannot_be_written(self):
        self.env["XDG_CACHE_HOME"] = "/proc/no-such-folder"
        self.assertEqual(self.sh("phpfqn -q main.php").stderr, "")
        self.expect(True)

    def test_it_does_not_grow_without_bound(self):
        self.sh("for i in $(seq 40); do mkdir p$i && cp main.php p$i && phpfqn -q --root p$i p$i/main.php; done")
        self.assertEqual(len(list((self.scratch / "cache/phpfqn").iterdir())), 32)

    def test_no_cache_and_normalize_leave_none(self):
        self.sh("phpfqn --no-cache main.php")
        self.assertNotIn("a.php", self.sh("strace -f -e trace=%file phpfqn --mode normalize main.php").stderr)
        self.assertFalse((self.scratch / "cache").exists())


@posix_only
class CleanFiles(ProjectTest):
    """`own()` stays as it is while no file declares it."""

    def setUp(self):
        super().setUp()
        self.write("src/Clean.php", "<?php namespace App; class Clean {} own();")
        self.write("src/Other.php", "<?php namespace App; class Other { function f() { return 1; } }")
        time.sleep(2.1)

    def opened(self, options="", status=0):
        return set(re.findall(r"(\w+)\.php", self.sh(f"strace -f -e trace=/open phpfqn --check -q {options} .", status).stderr))

    def test_an_edit_to_a_body_concerns_its_file_alone_and_a_declaration_all(self):
        self.assertEqual(self.opened(), {"Clean", "Other"})
        self.assertEqual(self.opened(), set())
        self.write("src/Other.php", "<?php namespace App; class Other { function f() { return 2; } }")
        self.assertEqual(self.opened(), {"Other"})
        self.write("src/Other.php", "<?php namespace App; class Other {} function own() {}")
        self.assertEqual(self.opened(status=1), {"Clean", "Other"})

    def test_the_summary_is_the_same(self):
        first, second = (re.sub(r"[\d.]+ m?s", "", self.sh("phpfqn --check .").stderr) for _ in range(2))
        self.assertIn("1 name left to run time", first)
        self.assertEqual(first, second)

    def test_another_build_trusts_nothing(self):
        self.opened()
        self.sh("touch ../bin/phpfqn")
        self.assertEqual(self.opened(), {"Clean", "Other"})


@posix_only
class Property(ProjectTest):
    """After any changes, any run says the same with the cache, without it, and when it makes no guesses."""

    CONTENTS = {
        "src/A.php": ["<?php namespace App; class A {} own(); echo LIMIT;", "<?php namespace App; class A {} \\time();",
                      "<?php namespace App; use Lib\\B; class A {} /** @var money */ new B;", "<?php namespace App; class A {} new \\Lib\\B;"],
        "src/C.php": ["<?php namespace App; class C {} time();", "<?php namespace App; class C {} new \\Lib\\b;", "<?php class {", "<? new A;"],
        "lib/B.php": [None, "<?php namespace Lib; class B {}", "<?php namespace Lib; class b {}", "<?php namespace Lib; class X {}"],
        "lib/helpers.php": [None, "<?php function own() {}", "<?php namespace App; function own() {} function time() {}",
                            "<?php namespace App; class money {} \\define('App\\LIMIT', 1);"],
        "tests/stubs.php": [None, "<?php namespace App; function time() {}"],
        "composer.json": ["{}", '{"autoload": {"psr-4": {"App\\\\": "src/"}}}', '{"autoload": {"psr-4": {"App\\\\": "lib/"}}}',
                          '{"autoload-dev": {"psr-4": {"App\\\\": "src/"}, "files": ["lib/helpers.php"]}}'],
        "phpfqn.toml": [None, 'mode = "normalize"', 'mode = "shorten"', 'keep = ["time", "own"]', "unknown = true", "short-open-tag = true"],
    }
    OPTIONS = ["", "--mode normalize", "--mode shorten", "--unknown", "--assume-global", "--mode normalize --add-imports"]

    def test_random_histories(self):
        chance = random.Random(1)
        roots = [self.scratch / f"project{number}" for number in range(12)]
        for step in range(6):
            for self.root in roots:
                for name in chance.sample(sorted(self.CONTENTS), 2) if step else self.CONTENTS:
                    content = chance.choice(self.CONTENTS[name])
                    path = self.write(name, content or "")
                    if content is None:
                        path.unlink()
            time.sleep(2.1 * (step != 3))
            for self.root in roots:
                for options in self.OPTIONS:
                    def run(extra, paths="."):
                        return self.sh(f"phpfqn --check --diff -q {options} {extra} {paths} 2>&1; echo $?").stdout
                    expected = run("--no-cache")
                    self.assertEqual([run(""), run("")], [expected] * 2, f"{self.root.name}, step {step}, {options}")
                    one_by_one = "".join(run("--no-cache", name)[:-2] for name in ("src/A.php", "src/C.php"))
                    self.assertEqual(run("--no-cache", "src")[:-2], one_by_one)
