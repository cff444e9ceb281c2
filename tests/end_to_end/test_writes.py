"""What a write may touch: the lock, journals that arrive from elsewhere, other users, and git's hooks."""

import fcntl
import os
import unittest

from support import NEW, OLD, ProjectTest, posix_only

MAP = '{"autoload": {"psr-4": {"App\\\\": "src/"}}}'
CRATE = "<?php namespace App; class Crate {}"
BOX = "<?php namespace App\\Stock; class Box {}"
MOVE = "phpfqn --move App/Crate App/Stock/Box -i"
as_root = unittest.skipIf(os.geteuid() != 0, "only root can become another user")


@posix_only
class Lock(ProjectTest):
    def test_a_second_move_fails_while_the_first_runs_and_succeeds_after_it(self):
        self.write("composer.json", MAP)
        self.write("src/Crate.php", CRATE)
        folder = os.open(self.root, os.O_RDONLY)
        fcntl.flock(folder, fcntl.LOCK_EX)
        self.assertIn("another move is running", self.sh(MOVE, 2).stderr)
        self.assertEqual(self.read("src/Crate.php"), CRATE)
        os.close(folder)
        self.sh(MOVE)
        self.assertEqual(self.read("src/Stock/Box.php"), BOX)


@posix_only
class Journals(ProjectTest):
    def write_journal(self, plan, layout=None):
        """Without a layout, it is of format version 2."""
        self.write(".phpfqn-move/0.old", CRATE)
        self.write(".phpfqn-move/0.new", BOX)
        self.write(".phpfqn-move/plan", "".join(field + "\0" for field in plan))
        if layout:
            self.write(".phpfqn-move/layout", "".join(field + "\0" for field in layout))

    def write_half_a_move(self):
        self.write("src/Old/Crate.php", CRATE)
        self.write("src/Stock/Box.php", BOX)
        self.write_journal(["src/Old/Crate.php", "0.old", "", "src/Stock/Box.php", "", "0.new"])

    def entries(self):
        return self.sh("find . -path ./.git -prune -o -mindepth 1 -print | sort").stdout.split()

    def test_a_journal_of_format_version_2_is_finished(self):
        self.write_half_a_move()
        self.sh("phpfqn --recover finish")
        self.assertEqual(self.entries(), ["./composer.json", "./src", "./src/Stock", "./src/Stock/Box.php"])

    def test_a_journal_of_format_version_2_is_undone(self):
        self.write_half_a_move()
        self.sh("phpfqn --recover undo")
        self.assertEqual(self.entries(), ["./composer.json", "./src", "./src/Old", "./src/Old/Crate.php"])

    def test_a_tracked_journal_is_never_applied_nor_recommended(self):
        self.write_half_a_move()
        self.git_init()
        self.sh("git add .")
        before = self.entries()
        for command in ("--recover finish", "--recover undo", "--check ."):
            errors = self.sh(f"phpfqn {command}", 2).stderr
            self.assertIn("git tracks it", errors)
            self.assertNotIn("--recover", errors)
        self.assertEqual(self.entries(), before)

    def test_a_copy_that_is_a_link_is_refused(self):
        self.write_half_a_move()
        self.write("../secret", "secret")
        self.sh("rm src/Stock/Box.php && ln -sf ../../secret .phpfqn-move/0.new")
        self.assertIn("0.new in it is a link", self.sh("phpfqn --recover finish", 2).stderr)
        self.assertFalse((self.root / "src/Stock/Box.php").exists())

    def test_no_step_leaves_the_project_or_enters_git(self):
        self.git_init()
        self.write("a.txt", "text")
        self.sh("mkdir ../out && ln -s ../out link")
        for path in ("../out/x", f"{self.scratch}/out/x", "link/x", "link/new/x", ".git/x", ".GIT/x", "sub/.git/x"):
            for plan, layout in (
                ([path, "", "0.new"], None),
                ([], ["rename", "a.txt", path]),
                ([], ["create", path, ""]),
            ):
                self.sh("rm -rf .phpfqn-move")
                self.write_journal(plan, layout)
                self.assertIn("the journal was not applied", self.sh("phpfqn --recover finish", 2).stderr)
                self.assertEqual(self.sh("find .. -name x").stdout, "")

    def test_a_link_that_one_step_moves_is_no_way_out_for_the_next(self):
        self.sh("mkdir ../out && ln -s ../out link")
        self.write_journal(["moved/x", "", "0.new"], ["rename", "link", "moved"])
        self.assertIn("moved is a link", self.sh("phpfqn --recover finish", 2).stderr)
        self.assertEqual(list((self.scratch / "out").iterdir()), [])


@posix_only
@as_root
class OtherUsers(ProjectTest):
    def rewrite_as_member_of(self, groups, status):
        self.path = self.write("a.php")
        self.sh("chmod -R a+rX .. && chown 1234 . && chown 1234:4321 a.php && chmod 664 a.php")
        return self.sh(f"setpriv --reuid 1234 --regid 1234 --groups {groups} phpfqn --no-cache -qi a.php", status)

    def test_a_file_keeps_a_group_that_is_not_the_first_of_its_user(self):
        self.rewrite_as_member_of("1234,4321", 0)
        self.assertEqual((self.read("a.php"), self.path.stat().st_gid), (NEW, 4321))

    def test_a_group_that_cannot_be_kept_is_an_error(self):
        self.assertRegex(self.rewrite_as_member_of("1234", 2).stderr, "a.php: error: .*group, 4321")
        self.assertEqual((self.read("a.php"), self.path.stat().st_gid), (OLD, 4321))


class Hooks(ProjectTest):
    def test_a_shared_hook_runs_in_each_repository_that_installed_it_and_no_other(self):
        self.git_init()
        self.sh('git config --global core.hooksPath "$PWD/../hooks"')
        self.sh("git config --global user.name test && git config --global user.email test@example.org")
        for name in ("first", "second", "third"):
            self.write(f"../{name}/a.php")
            self.sh(f"cd ../{name} && git init -q")
        self.sh("cd ../first && phpfqn --install-hook && cd ../second && phpfqn --install-hook")
        for name, text in {"first": NEW, "second": NEW, "third": OLD}.items():
            self.assertEqual(
                self.sh(f"cd ../{name} && git add . && git commit -qm one && git show :a.php").stdout, text
            )

    def test_a_merge_rewrites_only_what_differs_from_the_other_branch(self):
        self.git_init()
        self.write("both.php", "<?php // base\n")
        self.sh("git add . && git commit -qm base && git checkout -qb theirs")
        self.write("both.php", "<?php // theirs\n")
        self.write("theirs.php")
        self.sh("git add . && git commit -qm theirs && git checkout -q main")
        self.write("both.php", "<?php // ours\n")
        self.sh("git commit -qam ours && phpfqn --install-hook && ! git merge -q theirs")
        self.write("both.php")
        self.sh("git commit -qam merge")
        self.assertEqual(self.sh("git show HEAD:both.php HEAD:theirs.php").stdout, NEW + OLD)
