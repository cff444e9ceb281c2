import os
import signal
import subprocess
import time

from support import NEW, OLD, ProjectTest, posix_only

AS_NOBODY = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}


class FilesAsTheyCome(ProjectTest):
    def test_each_form_gives_the_same_result_with_its_bytes_kept(self):
        old = "<?php\nnamespace App;\n\nuse Lib\\Idle;\nuse Lib\\Z;\nuse Lib\\A;\n\n/** @Z @A é */\nnew Key;\n"
        new = "<?php\nnamespace App;\n\nuse Lib\\A;\nuse Lib\\Z;\n\n/** @Z @A é */\nnew \\App\\Key;\n"
        forms = {
            "byte-order mark": lambda text: text.encode("utf-8-sig"),
            "Latin-1": lambda text: text.encode("latin-1"),
            "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
            "CR": lambda text: text.replace("\n", "\r").encode(),
            "mixed": lambda text: text.replace("php\n", "php\r\n").replace("*/\n", "*/\r").encode(),
            "no final newline": lambda text: text.rstrip().encode(),
            "shebang": lambda text: b"#!/usr/bin/env php\n" + text.encode(),
            "capitals": lambda text: text.replace("php", "PHP").replace("use", "USE").replace("new", "NEW").encode(),
            "tabs": lambda text: text.replace("use ", "\tuse\t").encode(),
            "empty": lambda text: b"",
            "markup": lambda text: b"<p>new Key</p>",
        }
        for name, form in forms.items():
            with self.subTest(name):
                path = self.write("a.php", form(old))
                self.sh("phpfqn -i a.php")
                self.assertEqual(path.read_bytes(), form(new))

    def test_white_space_inside_a_name(self):
        self.write("a.php", "<?php namespace App; use Lib \\ Kit; new Kit \\\n Key;")
        self.assertEqual(self.sh("phpfqn a.php").stdout, "<?php namespace App; new \\Lib\\Kit\\Key;")

    @posix_only
    def test_odd_paths_in_any_locale(self):
        names = ["-a.php", "[a,b].php", "a b.php", "new\nline.php", "é.php", os.fsdecode(b"\xe9.php")]
        for command in ("LC_ALL=C phpfqn -i -- *.php", "LC_ALL=xx_XX.broken phpfqn --diff . 2>/dev/null | git apply"):
            for name in names:
                self.write(name)
            self.sh(command)
            self.assertEqual(self.rewritten(), names)

    def test_short_tags_keep_their_imports_and_warn(self):
        self.write("a.php", source := "<?php use Lib\\Key; ?><? new Key ?>")
        done = self.sh("phpfqn a.php")
        self.assertEqual(done.stdout, source)
        self.assertRegex(done.stderr, "a.php:1:22: warning: .*--short-open-tag")
        self.assertEqual(self.sh("phpfqn --short-open-tag a.php").stdout, "<?php ?><? new \\Lib\\Key ?>")
        self.write("a.php", '<?xml version="1.0"?>')
        self.assertNotIn("warning", self.sh("phpfqn a.php").stderr)

    def test_a_short_tag_that_may_change_the_scope_holds_every_name(self):
        for hidden in ("namespace L;", "use L\\C;", "echo 1 ?><? USE\nfunction L\\f;"):
            self.write("a.php", source := f"<? {hidden} ?><?php\nuse D;\nnew C(new D, new \\L\\E);")
            for mode in ("qualify", "shorten"):
                done = self.sh(f"phpfqn --mode {mode} a.php")
                self.assertEqual(done.stdout, source)
                self.assertRegex(done.stderr, "all names stay.*--short-open-tag")
        self.write("a.php", "<? $f = function () use ($x) {} ?><?= new C ?>")
        self.assertIn("new \\C", self.sh("phpfqn a.php").stdout)

    def test_limits_are_refused_clearly(self):
        self.write("deep.php", "<?php " + "f(" * 10**6)
        self.sh("truncate -s 65M huge.php")
        errors = self.sh("ulimit -s 512; phpfqn -i .", 2).stderr
        self.assertRegex(errors, "deep.php:1:.* limit of 1000 levels(.|\n)*huge.php: error: .* 64 MiB")


@posix_only
class Writing(ProjectTest):
    def assert_no_stray_files(self):
        self.assertEqual([path.name for path in self.root.rglob(".*")], [])

    def test_a_file_size_limit(self):
        self.write("big.php", big := OLD + "#" * 5000), self.write("small.php")
        self.assertIn("big.php: error: cannot write the file: File too large", self.sh("ulimit -f 2; phpfqn -i .", 2).stderr)
        self.assertEqual((self.read("big.php"), self.read("small.php")), (big, NEW))
        self.assert_no_stray_files()

    def injected(self, fault):
        """Makes a system call fail, or delivers a signal at it, in every thread of a run."""
        return f"exec strace -f -o /dev/null -e inject={fault} phpfqn -q -j1 --no-cache -i ."

    def test_a_full_disk_and_other_failing_calls(self):
        self.write("a.php")
        for fault in ("write:error=ENOSPC:when=1", "fchmod:error=EPERM", "/rename:error=EIO"):
            with self.subTest(fault):
                self.sh(self.injected(fault), 2)
                self.assertEqual(self.read("a.php"), OLD)
                self.assert_no_stray_files()

    def test_a_signal_at_each_step_of_a_write(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            for call in ("write", "fchmod", "/rename"):
                with self.subTest(number=number, call=call):
                    self.write("a.php"), self.write("b.php")
                    self.sh(self.injected(f"{call}:signal={int(number)}"), -number, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
                    self.assertIn(self.read("a.php"), (OLD, NEW))
                    self.assertEqual(self.read("b.php"), OLD)
                    if number != signal.SIGKILL:
                        self.assert_no_stray_files()

    def test_a_file_that_changes_during_the_run_is_not_overwritten(self):
        self.write("a.php")
        command = self.injected("fchmod:delay_enter=1500000")
        with subprocess.Popen(["bash", "-c", command], cwd=self.root, env=self.env, stderr=subprocess.PIPE, text=True) as run:
            while run.poll() is None and not any(self.root.glob(".phpfqn-*")):
                time.sleep(0.01)
            self.write("a.php", edited := OLD.replace("Key", "Kit"))
            self.assertIn("changed while", run.communicate()[1])
        self.assertEqual(self.read("a.php"), edited)

    def test_read_only_and_unreadable(self):
        for name in ("file.php", "folder/a.php", "secret.php", "closed/a.php", "fine.php"):
            self.write(name)
        owner = f"{AS_NOBODY.get('user', os.geteuid())}:{AS_NOBODY.get('group', os.getegid())}"
        self.sh(f"chown -R {owner} .. && chmod 444 file.php && chmod 555 folder && chmod 0 secret.php closed")
        errors = self.sh("phpfqn -i .", 2, **AS_NOBODY).stderr
        for message in ("file.php: error: the file is read-only", "folder/a.php: error: cannot create a file in its folder",
                        "secret.php: error: cannot read the file: Permission denied", "closed: error: cannot read the folder"):
            self.assertIn(message, errors)
        self.sh("chmod u+rx secret.php closed")
        self.assertEqual(self.rewritten(), ["fine.php"])

    def test_mode_and_owner_survive(self):
        path = self.write("a.php")
        os.chown(path, AS_NOBODY.get("user", -1), AS_NOBODY.get("group", -1))
        path.chmod(0o2751)
        describe = "stat -c '%a %u %g' a.php"
        self.assertEqual(self.sh(describe).stdout, self.sh(f"phpfqn -i . && {describe}").stdout)
        self.assertEqual(self.read("a.php"), NEW)

    def test_links_and_a_file_named_twice(self):
        self.write("a.php"), self.write("hard.php")
        self.assertIn("1 file, 1 rewritten", self.sh("ln -s a.php link.php && phpfqn -i link.php a.php ./a.php").stderr)
        self.assertTrue((self.root / "link.php").is_symlink())
        self.assertIn("hard links", self.sh("ln hard.php twin.php && phpfqn -i .", 2).stderr)
        self.assertEqual(self.rewritten(), ["a.php"])

    def test_a_named_pipe_does_not_hang(self):
        self.sh("mkfifo pipe.php && ln -s pipe.php link.php && timeout 20 phpfqn -i .")
        self.assertIn("not a regular file", self.sh("timeout 20 phpfqn pipe.php", 2).stderr)

    def test_a_failed_write_to_standard_output(self):
        self.write("a.php")
        for arguments in ("a.php", "--check .", "--help"):
            self.assertIn("cannot write to standard output", self.sh(f"phpfqn {arguments} > /dev/full", 2).stderr)
