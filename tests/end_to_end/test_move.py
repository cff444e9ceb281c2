"""A move is all or nothing, whichever system call fails."""
import re
import signal

from support import ProjectTest, posix_only

MOVE = "phpfqn -q -j1 --no-cache --move App/Old/Thing App/Fresh/Item --move App/A App/B --move App/B App/A -i"


@posix_only
class AllOrNothing(ProjectTest):
    def setUp(self):
        super().setUp()
        self.fill()
        self.before = self.state()
        self.sh(MOVE)
        self.after = self.state()
        self.assertEqual(sorted(self.after), ["composer.json", "src", "src/A.php", "src/B.php", "src/Fresh", "src/Fresh/Item.php", "use.php"])
        self.fill()

    def fill(self):
        self.sh("find . -mindepth 1 -delete")
        self.write("composer.json", '{"autoload": {"psr-4": {"App\\\\": "src/"}}}')
        self.write("src/Old/Thing.php", "<?php namespace App\\Old; class Thing {}").chmod(0o750)
        self.write("src/A.php", "<?php namespace App; class A { const A = 1; }")
        self.write("src/B.php", "<?php namespace App; class B { const B = 1; }")
        self.write("use.php", "<?php new App\\Old\\Thing(new App\\A);")

    def state(self):
        return {str(path.relative_to(self.root)): path.is_file() and (path.read_text(), path.stat().st_mode)
                for path in self.root.rglob("*")}

    def at_each(self, call, fault):
        """Runs the move with a fault at the first such call, then the second, and so on. Yields what it printed."""
        for count in range(1, 100):
            self.fill()
            done = self.sh(f"strace -f -o ../trace -e trace={call} -e inject={call}:{fault}:when={count} {MOVE}; echo $?",
                           preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            if not re.search("INJECTED|SIG", (self.scratch / "trace").read_text()):
                self.assertGreater(count, 1)
                return
            yield int(done.stdout), done.stderr
        self.fail("the move does not end")

    def test_the_mode_of_a_moved_file_stays(self):
        self.assertEqual(self.after["src/Fresh/Item.php"][1] & 0o777, 0o750)

    def test_a_failed_write_leaves_the_project_as_it_was(self):
        for call, fault in (("write", "error=ENOSPC"), ("/rename", "error=EIO"), ("fchmod", "error=EPERM")):
            for status, errors in self.at_each(call, fault):
                self.assertEqual((status, self.state()), (2, self.before), errors)
                self.assertIn("the project was left as it was", errors)

    def test_an_interrupt_does_too(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            for status, errors in self.at_each("/rename", f"signal={int(number)}"):
                self.assertEqual((status, self.state()), (128 + number, self.before), errors)

    def test_after_a_kill_the_move_can_be_finished_or_undone(self):
        for direction, wanted in (("finish", self.after), ("undo", self.before)):
            recovered = 0
            for _ in self.at_each("/rename", "signal=KILL"):
                if (self.root / ".phpfqn-move/plan").exists():
                    self.assertRegex(self.sh("phpfqn --check .", 2).stderr, "killed.*--recover finish.*--recover undo")
                    self.sh(f"phpfqn --recover {direction}")
                    self.assertEqual(self.state(), wanted)
                    recovered += 1
                else:
                    self.assertEqual({name: file for name, file in self.state().items() if ".phpfqn" not in name}, self.before)
            self.assertGreater(recovered, 3)

    def test_recovery_keeps_what_was_edited_since_the_kill(self):
        for _ in self.at_each("/rename", "signal=KILL"):
            if (self.root / "src/Fresh/Item.php").exists():
                break
        self.write("src/Fresh/Item.php", "edited")
        self.assertRegex(self.sh("phpfqn --recover undo", 2).stderr, "Item.php: error: the file has changed.*both of its states")
        self.assertEqual(self.read("src/Fresh/Item.php"), "edited")

    def test_a_read_only_file_stops_it_before_the_first_write(self):
        (self.root / "use.php").chmod(0o444)
        before = self.state()
        self.assertIn("read-only", self.sh(MOVE, 2).stderr)
        self.assertEqual(self.state(), before)
