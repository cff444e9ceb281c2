import json
import os
import re
import shutil
import subprocess

from support import CHECKOUT, NEW, OLD, ProjectTest, needs


class GitTest(ProjectTest):
    def setUp(self):
        super().setUp()
        self.git_init()

    def show(self, name):
        return self.sh(f"git show {name}").stdout

    def assert_clean(self):
        self.assertEqual(self.sh("git status --porcelain --untracked-files=no").stdout, "")


class Staged(GitTest):
    def test_an_unstaged_change_is_neither_staged_nor_lost(self):
        self.write("a.php")
        self.sh("git add a.php")
        self.write("a.php", OLD.replace("new", "use Lib\\Soon;\nnew") + "echo 1;\n")
        self.sh("phpfqn --staged -i")
        self.assertEqual(self.show(":a.php"), NEW)
        self.assertEqual(self.read("a.php"), NEW.replace("new", "use Lib\\Soon;\nnew") + "echo 1;\n")

    def test_a_broken_or_deleted_work_tree_file_is_left(self):
        self.write("a.php"), self.write("b.php")
        self.sh("git add . && rm b.php && echo '(' >> a.php")
        self.assertIn("only the staged content", self.sh("phpfqn --staged -i").stderr)
        self.assertEqual((self.show(":a.php"), self.show(":b.php"), self.read("a.php")), (NEW, NEW, OLD + "(\n"))

    def test_check_reads_the_index(self):
        self.write("a.php")
        self.sh("git add a.php")
        self.write("a.php", NEW)
        self.assertIn("a.php:3:5", self.sh("phpfqn --staged --check", 1).stdout)

    def test_renames_deletions_modes_and_odd_names_from_a_subfolder(self):
        self.write("old.php"), self.write("gone.php", OLD + "\n"), self.write("sub/unstaged.php")
        self.sh("git add old.php gone.php && git commit -qm first && git mv old.php moved.php && git rm -q gone.php")
        self.write('-ä "b"\n.php').chmod(0o755), self.write("vendor/c.php")
        self.sh("ln -s moved.php link.php && git add -- -* vendor link.php && cd sub && phpfqn --staged -i && git commit -qm second")
        self.assertEqual(self.rewritten(), ['-ä "b"\n.php', "moved.php"])
        self.assert_clean()

    def test_a_declaration_that_only_the_commit_has_counts(self):
        self.write("clock.php", "<?php namespace App; function time() {}")
        self.sh("git add . && git commit -qm first && rm clock.php")
        self.write("a.php", "<?php namespace App; time();")
        self.sh("git add a.php && phpfqn --staged --check")


class Repositories(GitTest):
    def test_flags_survive_every_way_to_commit(self):
        self.write("a.php"), self.write("b.php"), self.write("c.php")
        flags = "git update-index --assume-unchanged a.php && git update-index --skip-worktree c.php"
        self.sh(f"git add . && {flags} && phpfqn --install-hook && git commit -qm first")
        self.assertEqual(self.sh("git ls-files -v '*.php'").stdout, "h a.php\nH b.php\nS c.php\n")
        self.assertEqual((self.show("HEAD:a.php"), self.show("HEAD:c.php")), (NEW, NEW))
        # Only an entry that the hook replaces can lose its flag. With `git commit PATH`, git allows no such entry.
        for number, (command, flagged) in enumerate((("git commit -qam all", ["a.php", "c.php"]), ("git commit -qm one b.php", []),
                                                     ("git commit -qm more --include b.php", ["a.php", "c.php"]))):
            for name in ("b.php", *flagged):
                self.write(name, OLD + f"{number};")
            if flagged:
                self.sh(f"git update-index --no-assume-unchanged a.php && git update-index --no-skip-worktree c.php && git add a.php c.php && {flags}")
            self.sh(f"{command} && git diff-index --quiet HEAD")
            self.assertEqual(self.sh("git ls-files -v '*.php'").stdout, "h a.php\nH b.php\nS c.php\n", command)
            for name in ("b.php", *flagged):
                self.assertEqual(self.show(f"HEAD:{name}"), NEW + f"{number};", command)

    def test_a_sparse_checkout_with_staged(self):
        self.write("out/f.php", "<?php namespace App; function time() {}")
        self.sh("git add . && git commit -qm first && git sparse-checkout set --sparse-index in")
        self.write("in/a.php", "<?php namespace App; time();")
        self.sh("git add in && phpfqn --staged --check && phpfqn --check in")

    def test_a_submodule_has_its_own_ignore_rules_even_from_a_hook(self):
        self.write("../lib/.gitignore", "cache/\n")
        self.sh("cd ../lib && git init -q && git add . && git -c user.name=t -c user.email=t@example.org commit -qm lib")
        self.sh("git -c protocol.file.allow=always submodule -q add ../lib")
        self.write("lib/cache/a.php"), self.write("lib/b.php")
        self.sh("GIT_DIR=$PWD/.git GIT_INDEX_FILE=$PWD/.git/index phpfqn -i .")
        self.assertEqual(self.rewritten(), ["lib/b.php"])

    def test_a_repository_that_git_refuses(self):
        self.write("a.php")
        self.env["GIT_TEST_ASSUME_DIFFERENT_OWNER"] = "1"
        self.assertRegex(self.sh("phpfqn -i .", 2).stderr, "dubious ownership.*--no-ignore")
        self.assertEqual(self.rewritten(), [])
        self.sh("phpfqn -i --no-ignore .")

    def test_changed_files(self):
        def changed(arguments):
            return sorted(each["path"] for each in json.loads(self.sh(f"phpfqn --check --format json {arguments}", 1).stdout))

        for name in ("same.php", "edited.php", "gone.php", "main.php"):
            self.write(name)
        self.assertEqual(len(changed("--changed")), 4)
        self.sh("git add . && git commit -qm first && git branch topic && echo >> main.php && git commit -qam main && git switch -q topic")
        self.write("committed.php")
        self.sh("git add . && git commit -qm second && rm gone.php && echo >> edited.php && echo ignored.php > .gitignore")
        self.write("src/new.php"), self.write("ignored.php"), self.write("vendor/a.php")
        self.assertEqual(changed("--changed"), ["edited.php", "src/new.php"])
        self.assertEqual(changed("--changed=main"), ["committed.php", "edited.php", "src/new.php"])
        self.assertEqual(changed("--changed src"), ["src/new.php"])
        self.assertIn("no merge base of 'typo'", self.sh("phpfqn --changed=typo", 2).stderr)

    def test_reports_give_paths_from_the_top(self):
        self.write("api/src/a.php")
        self.assertIn('"path":"api/src/a.php"', self.sh("cd api && phpfqn --check --format gitlab ./src/a.php", 1).stdout)
        self.assertIn('"uri":"api/gone"', self.sh('cd api/src && phpfqn --check --format sarif "$PWD" ../gone', 2).stdout)


@needs("npm")
class HookManagers(GitTest):
    """The recipes are taken from the manual."""

    def install(self, name, version):
        folder = subprocess.run(["bash", "-c", f"source {CHECKOUT}/scripts/lib/common.sh && npm_package {name} {version}"],
                                capture_output=True, text=True, check=True).stdout.strip()
        self.env["PATH"] = f"{folder}/.bin{os.pathsep}{self.env['PATH']}"
        self.sh("mkdir -p vendor/bin && mv ../bin/phpfqn vendor/bin")

    def check_recipe(self, name, setup):
        recipe = re.search(rf"`{re.escape(name)}`.*?```\w+\n(.*?)```", (CHECKOUT / "docs/integrations.md").read_text(), re.S)[1]
        self.write(name, recipe)
        self.sh(f"git add {name} && git commit -qnm first && {setup}")
        self.write("a.php"), self.write("b.txt")
        self.sh("git add a.php b.txt && echo '// unstaged' >> a.php && git commit -qm second")
        self.assertEqual((self.show("HEAD:a.php"), self.show("HEAD:b.txt")), (NEW, OLD))
        self.assertIn("// unstaged", self.read("a.php"))

    def test_husky(self):
        self.install("husky", "9.1.7")
        self.check_recipe(".husky/pre-commit", "husky")
        done = self.sh("vendor/bin/phpfqn --install-hook", 2)
        self.assertTrue(done.stderr.startswith(".husky/pre-commit: error:"))
        self.assertEqual(done.stdout, "./" + self.read(".husky/pre-commit"))

    def test_lefthook(self):
        self.install("lefthook", "2.2.4")
        self.check_recipe("lefthook.yml", "lefthook install")

    def test_lint_staged(self):
        self.install("lint-staged", "15.5.2")
        self.write(".git/hooks/pre-commit", "#!/bin/sh\nlint-staged\n").chmod(0o755)
        self.check_recipe(".lintstagedrc.json", "true")


class Hook(GitTest):
    def test_a_second_subproject_adds_to_the_hook(self):
        self.write("one/phpfqn.toml", ""), self.write("two two/composer.json", "{}")
        for name in ("one/a.php", "two two/a.php", "three/a.php"):
            self.write(name)
        self.sh("rm composer.json; for each in one 'two two' one; do (cd \"$each\" && phpfqn --install-hook); done; git add . && git commit -qm first")
        self.assertEqual(self.rewritten(), ["one/a.php", "two two/a.php"])
        self.assertEqual(self.read(".git/hooks/pre-commit").count("--staged"), 2)
        self.assert_clean()

    def test_every_way_to_commit(self):
        self.write("a.php"), self.write("b.php")
        self.sh("phpfqn --install-hook && git add . && git commit -qm first")
        self.assertEqual(self.show("HEAD:a.php"), NEW)
        for number, command in enumerate(("git commit -qam all", "git commit -qm one a.php")):
            self.write("a.php", OLD + f"{number};")
            self.sh(command)
            self.assertEqual(self.show("HEAD:a.php"), NEW + f"{number};")
            self.assert_clean()

    def test_a_linked_work_tree_with_the_binary_in_vendor(self):
        self.sh("mkdir -p vendor/bin && mv ../bin/phpfqn vendor/bin && vendor/bin/phpfqn --install-hook")
        self.sh("git commit -q --allow-empty -m first && git worktree add -q ../linked")
        self.write("../linked/a.php"), self.write("../linked/b.php")
        self.sh("cd ../linked && git add . && git commit -qm second a.php")
        self.assertEqual(self.show("linked:a.php"), NEW)
        self.assertEqual(self.sh("git -C ../linked status --porcelain").stdout, "A  b.php\n")

    def test_a_checking_hook_under_hooks_path_only_refuses(self):
        self.write("a.php")
        self.sh("git config core.hooksPath hooks && phpfqn --install-hook && phpfqn --install-hook --check && test -x hooks/pre-commit")
        self.assertIn("a.php:3:5", self.sh("git add a.php && git commit -qm first", 1).stderr)
        self.assertEqual(self.read("a.php"), OLD)

    def test_another_hook_is_not_overwritten(self):
        self.write(".git/hooks/pre-commit", "#!/bin/sh\n").chmod(0o755)
        line = self.sh("phpfqn --install-hook --keep 'dns_*'", 2).stdout
        self.assertEqual(self.read(".git/hooks/pre-commit"), "#!/bin/sh\n")
        self.write(".git/hooks/pre-commit", "#!/bin/sh\n" + line), self.write("a.php")
        self.sh("git add . && git commit -qm first")
        self.assertEqual(self.show("HEAD:a.php"), NEW)


class PreCommitFramework(GitTest):
    def use_hook(self, hook, build_script=None):
        source = self.scratch / "source"
        if not source.exists():
            shutil.copytree(CHECKOUT / "scripts", source / "scripts")
            shutil.copy(CHECKOUT / ".pre-commit-hooks.yaml", source)
            if build_script:
                (source / "scripts/build").write_text(build_script)
            self.sh("cd ../source && git init -q && git add . && git -c user.name=t -c user.email=t@example.org commit -qm s && git tag v0")
        self.write(".pre-commit-config.yaml", f"repos:\n- repo: file://{source}\n  rev: v0\n  hooks:\n  - id: {hook}\n")

    def test_each_hook_uses_the_installed_binary(self):
        self.write("a.php", OLD.replace("new", "use Lib\\Idle;\nnew"))
        for hook, result in (("phpfqn-normalize", OLD), ("phpfqn", NEW), ("phpfqn-shorten", OLD)):
            self.use_hook(hook)
            self.assertIn("files were modified", self.sh("git add . && pre-commit run", 1).stdout)
            self.assertEqual(self.read("a.php"), result)
            self.sh("git add . && pre-commit run")

    def test_configured_endings_count_and_check_only_checks(self):
        self.write("phpfqn.toml", "extensions = ['php', 'lib']"), self.write("a.lib"), self.write("b.txt"), self.write("c.phtml")
        self.use_hook("phpfqn\n    args: [--check]")
        self.assertIn("a.lib:3:5", self.sh("git add . && pre-commit run", 1).stdout)
        self.assertEqual(self.rewritten(), [])
        self.use_hook("phpfqn")
        self.sh("git add . && pre-commit run", 1)
        self.assertEqual(self.rewritten(), ["a.lib", "c.phtml"])

    def test_without_a_binary_one_is_built_once(self):
        # The real build is what made the binary under test; here it would only take minutes.
        self.sh("mv ../bin/phpfqn ../built")
        self.use_hook("phpfqn", f'#!/bin/sh\necho x >> {self.scratch}/builds\ninstall -D {self.scratch}/built "$(dirname "$0")/../build/phpfqn"\n')
        self.write("a.php")
        self.sh("git add . && pre-commit run; git add . && pre-commit run")
        self.assertEqual((self.read("a.php"), self.read("../builds")), (NEW, "x\n"))
