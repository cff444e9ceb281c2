import os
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
        for content in (b"", whole[:len(whole) // 2], whole.replace(b"tide", b"time"), whole.replace(b" cache ", b" cache0"), b"\xff" * 999):
            cache.write_bytes(content)
            outputs = self.sh("for i in 1 2 3 4; do phpfqn -q main.php & done; wait").stdout
            self.assertEqual(outputs.count("\\time"), 4)
            self.assertEqual(len(cache.read_bytes()), len(whole))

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
