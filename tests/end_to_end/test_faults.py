"""A fault at each system call that concerns a file, reads included, in a rewrite, the hook, a move and a copy."""

import json
import os
import re
import shutil
import unittest
from collections import Counter

from support import ProjectTest, needs, posix_only

# `close` is left out, since strace would not carry it out, and a pipe that stays open makes git wait.
CALLS = "%file,getdents64,read,pread64,write,fstat,fsync,fdatasync,fchmod,fchown,flock,/^f.*xattr"
STRACE = "strace -f -b execve -o ../trace"
PHPFQN = "phpfqn -q -j1 --no-cache"
MOVE = f"{PHPFQN} --move src/Old src/Fresh/Inner -i"
FILES = {
    "composer.json": json.dumps({"autoload": {"psr-4": {"App\\": "src/"}}}),
    "phpfqn.toml": "exclude = ['src/made']\n",
    "lib/count.php": "<?php namespace App; function count($a) { return 42; }\n",
    "src/Old/Crate.php": "<?php namespace App\\Old; class Crate extends Box {}\n",
    "src/Old/keys/a.pem": "secret\n",
    "src/Shop.php": "<?php namespace App; use App\\Old\\Crate; class Shop extends Crate {} count([]);\n",
    "src/made/Proxy.php": "<?php namespace App; new Shop;\n",
    "services.yaml": "crate: App\\Old\\Crate\n",
}
PERMISSIONS = """
    chown -R 33:33 src/Old && chmod 700 src/Old/keys && chmod 640 src/Old/Crate.php
    setfacl -m u:34:rw src/Shop.php && setfacl -m u:34:rx -m d:u:35:rwx src/Old
"""


def state_of(root):
    """Each entry's mode, owner, ACL and content. Our hidden folders and git's files do not count."""
    state = {}
    for path in root.rglob("*"):
        name = str(path.relative_to(root))
        if not name.startswith((".git", ".phpfqn-")):
            status = path.lstat()
            acl = {key: os.getxattr(path, key) for key in os.listxattr(path)}
            state[name] = (status.st_mode, status.st_uid, status.st_gid, acl, path.is_file() and path.read_bytes())
    return state


@posix_only
@needs("strace", "setfacl")
@unittest.skipIf(os.name == "posix" and os.geteuid() != 0, "only root can give files to other users")
class Faults(ProjectTest):
    def setUp(self):
        super().setUp()
        for name, text in FILES.items():
            self.write(name, text)
        self.sh(PERMISSIONS)

    def restore(self):
        shutil.rmtree(self.root)
        self.root.mkdir()
        self.sh("cp -a ../start/. .")

    def calls_of(self, command):
        """Runs the command, and returns each call with its number. strace counts for each thread by itself."""
        self.sh(f"{STRACE} -e 'trace={CALLS}' {command}")
        calls = re.findall(r"^(\d+) +(?!execve)(\w+)\(", (self.scratch / "trace").read_text(errors="replace"), re.M)
        counts = Counter(calls)
        return sorted({(name, number + 1) for (_, name), count in counts.items() for number in range(count)})

    def each_fault(self, command):
        """Yields the exit status and a description after each fault, with `before` and `after` set."""
        self.sh("cp -a . ../start")
        self.before = state_of(self.root)
        calls = self.calls_of(command)
        self.after = state_of(self.root)
        self.assertNotEqual(self.before, self.after)
        self.assertLessEqual({"openat", "read", "write"}, {name for name, _ in calls})
        for name, number in calls:
            self.restore()
            done = self.sh(f"{STRACE} -e trace={name} -e inject={name}:error=EIO:when={number} {command}; echo $?")
            status = int(done.stdout.split()[-1])
            context = f"{name} {number}: {done.stderr}"
            self.assertIn(status, (0, 2, 127), context)  # The last is the loader's.
            yield status, context

    def assert_each_file_is_old_or_new(self, status, context):
        state = state_of(self.root)
        if status == 0:
            self.assertEqual(state, self.after, context)
        self.assertEqual(state.keys(), self.before.keys(), context)
        for name, entry in state.items():
            self.assertIn(entry, (self.before[name], self.after[name]), context)

    def test_a_rewrite(self):
        for status, context in self.each_fault(f"{PHPFQN} -i src"):
            self.assert_each_file_is_old_or_new(status, context)

    def test_the_hook(self):
        self.sh("git init -q && git add -A")
        for status, context in self.each_fault(f"{PHPFQN} --staged -i"):
            self.assert_each_file_is_old_or_new(status, context)
            for name in ("src/Shop.php", "src/Old/Crate.php"):
                allowed = [self.after[name][-1]] + [self.before[name][-1]] * (status != 0)
                self.assertIn(self.sh(f"git show :{name}").stdout.encode(), allowed, context)
            self.assertFalse((self.root / ".git/index.lock").exists(), context)

    def test_a_move(self):
        for status, context in self.each_fault(MOVE):
            is_complete = status == 0 or "the move is complete" in context
            if is_complete and status != 0:
                self.sh("phpfqn --recover finish || true")
            self.assertEqual(state_of(self.root), self.after if is_complete else self.before, context)

    def test_a_prefixed_copy(self):
        self.write("vendor/composer/installed.json", json.dumps({"packages": [{"name": "clay/kiln"}]}))
        self.write("vendor/clay/kiln/Oven.php", "<?php namespace Kiln; class Oven {}")
        self.sh(f"{PHPFQN} --scope --scope-prefix Old")
        for status, context in self.each_fault(f"{PHPFQN} --scope --scope-prefix Fresh"):
            self.assertIn(state_of(self.root), [self.after] + [self.before] * (status != 0), context)

    def check_recovery(self, direction, call, path):
        self.sh(f"cp -a . ../whole && cd ../whole && {MOVE if direction == 'finish' else 'true'}")
        self.sh(f"strace -o ../trace -P $PWD/{path} -e trace={call} -e inject={call}:signal=KILL {MOVE}; test $? = 137")
        command = f"{PHPFQN} --recover {direction}"
        for status, context in self.each_fault(command):
            if status != 0:
                self.sh(f"{command} || true")
            self.assertEqual(state_of(self.root), state_of(self.scratch / "whole"), context)

    def test_a_recovery_that_finishes(self):
        self.check_recovery("finish", "/^rename", "src/Old/keys/a.pem")

    def test_a_recovery_that_undoes(self):
        self.check_recovery("undo", "rmdir", "src/Old")
