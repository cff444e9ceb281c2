"""Each git command that merges calls the driver, and installing it disturbs nothing else."""

from support import ProjectTest, posix_only

BASE = "<?php\nnamespace App;\n\nuse Lib\\Key;\n\nnew Key(1);\n// a\n// b\n// c\n"
EDITED = BASE.replace("Key(1)", "Key(2)") + "new Key(3);\n"
REWRITE = "phpfqn -qi a.php && git commit -qam rewrite"


@posix_only
class MergeDriver(ProjectTest):
    def setUp(self):
        super().setUp()
        self.write("a.php", BASE)
        self.git_init()
        self.sh("git add . && git commit -qm base")

    def calls(self):
        """What PHP instantiates, by its own rules."""
        prelude = "namespace Lib; class Key { function __construct($n) { echo $n; } } require 'a.php';"
        self.env["PRELUDE"] = prelude
        return self.sh('php -n -r "$PRELUDE"').stdout

    def edit_on_a_branch(self):
        self.sh("phpfqn --install-merge-driver && git checkout -qb topic")
        self.write("a.php", EDITED)
        self.sh(f"git commit -qam edit && git checkout -q main && {REWRITE}")

    def test_cherry_pick(self):
        self.edit_on_a_branch()
        self.sh("git cherry-pick topic")
        self.assertEqual(self.calls(), "23")

    def test_a_merge_on_the_old_branch_in_a_linked_work_tree(self):
        self.edit_on_a_branch()
        self.sh("git worktree add -q ../linked topic && git -C ../linked merge -q main -m merged && git merge -q topic")
        self.assertEqual(self.calls(), "23")

    def test_revert(self):
        self.write("a.php", EDITED)
        self.sh(f"phpfqn --install-merge-driver && git commit -qam edit && {REWRITE} && git revert --no-edit HEAD~")
        self.assertEqual(self.calls(), "1")

    def test_stash(self):
        self.write("a.php", EDITED)
        self.sh(f"phpfqn --install-merge-driver && git stash -q && {REWRITE} && git stash pop")
        self.assertEqual(self.calls(), "23")

    def test_the_manuals_ways_round_a_strategy_option_and_to_uninstall(self):
        self.edit_on_a_branch()
        self.sh("git -c core.attributesFile=/dev/null merge -X theirs topic -m merged")
        self.sh("phpfqn --mode none --verify-merge --in-place a.php")
        self.assertEqual(self.calls(), "23")
        self.sh("git config --remove-section merge.phpfqn && git config --unset core.attributesFile phpfqn-attributes")
        self.assertEqual(self.sh("git check-attr merge a.php").stdout, "a.php: merge: unspecified\n")

    def test_the_users_own_attributes_still_hold(self):
        self.write("../config/git/attributes", "*.txt diff=mine\nb.php merge=union")
        self.sh("phpfqn --install-merge-driver")
        self.assertEqual(
            self.sh("git check-attr -a a.php b.php c.txt").stdout.splitlines(),
            ["a.php: merge: phpfqn", "b.php: merge: union", "c.txt: diff: mine"],
        )

    def test_setup_keeps_the_options_of_an_installed_hook(self):
        self.sh("phpfqn --install-hook --check --mode shorten")
        hook = self.read(".git/hooks/pre-commit")
        self.sh("phpfqn --setup-git && git config merge.phpfqn.driver")
        self.assertEqual(self.read(".git/hooks/pre-commit"), hook)
