"""Under each recipe of the manual and each hook id, a partly staged file means afterwards what it meant."""

import os
import re
import shutil
import subprocess

from support import CHECKOUT, NEW, OLD, ProjectTest, needs

FILLER = "// one\n// two\n// three\n// four\n"
MANUAL = (CHECKOUT / "docs/integrations.md").read_text()


def program(imports="", first="", last=""):
    return f"<?php\nnamespace App;\n\n{imports}{FILLER}{first}{FILLER}{last}{FILLER}"


# For each file: what is staged, and what the work tree has. PHP prints what each name means.
FILES = {
    "needs_import.php": (
        program("use Lib\\Wheel;\n", "echo Wheel::class;\n"),
        program("use Lib\\Wheel;\n", "echo Wheel::class;\n", "echo Wheel::class;\n"),
    ),
    "needs_unused_import.php": (
        program("use Lib\\Wheel;\n"),
        program("use Lib\\Wheel;\n", last="echo Wheel::class;\n"),
    ),
    "changes_import.php": (
        program("use Lib\\Wheel;\n", "echo Wheel::class;\n"),
        program("use Other\\Wheel;\n", "echo Wheel::class;\n"),
    ),
    "would_be_captured.php": (
        program(first="echo \\Lib\\Wheel::class;\n"),
        program(first="echo \\Lib\\Wheel::class;\n", last="echo Wheel::class;\n"),
    ),
    # A patch without context goes by line numbers, so one line fewer above it would swap these two.
    "inserts by n\u00famber.php": (
        program("use Lib\\Idle;\n", "echo 1;\necho 3;\n"),
        program("use Lib\\Idle;\n", "echo 1;\necho 2;\necho 3;\n"),
    ),
    "changes_same_line.php": (program(first="echo Wheel::class;\n"), program(first="echo Wheel::class, 1;\n")),
    "declares_function.php": (
        program(first="echo trim(' a ');\n"),
        program(first="echo trim(' a ');\n", last="function trim() { return 'own'; }\n"),
    ),
}


class RunnerTest(ProjectTest):
    def setUp(self):
        super().setUp()
        self.git_init()

    def install(self, name, version):
        command = f"source {CHECKOUT}/scripts/lib/common.sh && npm_package {name} {version}"
        folder = subprocess.run(["bash", "-c", command], capture_output=True, text=True, check=True).stdout.strip()
        self.env["PATH"] = f"{folder}/.bin{os.pathsep}{self.env['PATH']}"
        self.sh("mkdir -p vendor/bin && cp ../bin/phpfqn vendor/bin && echo vendor >.gitignore")

    def write_recipe(self, name):
        self.write(name, re.search(rf"`{re.escape(name)}`.*?```\w+\n(.*?)```", MANUAL, re.S)[1])

    def outputs(self):
        return {name: self.sh(f"php '{name}'").stdout for name in FILES}

    def check_meanings(self, commit="git commit -qm two"):
        for mode in ("qualify", "normalize", "shorten"):
            with self.subTest(mode=mode):
                self.write("phpfqn.toml", f"mode = '{mode}'\n")
                self.sh("rm -f *.php && git add . && git commit -qnm one --allow-empty")
                self.write("whole.php", "<?php\nuse Lib\\Idle;\necho 1;\n")
                for name, (staged, _) in FILES.items():
                    self.write(name, staged)
                self.sh("git add .")
                for name, (_, unstaged) in FILES.items():
                    self.write(name, unstaged)
                before = self.outputs()
                self.sh(commit)
                self.assertEqual(self.outputs(), before)
                self.assertNotIn("Idle", self.sh("git show HEAD:whole.php").stdout)
                self.assertEqual(self.sh("git stash list").stdout, "")


@needs("npm")
class HookManagers(RunnerTest):
    def use_lint_staged(self, version):
        self.install("lint-staged", version)
        self.write_recipe(".lintstagedrc.json")
        self.write(".git/hooks/pre-commit", "#!/bin/sh\nlint-staged\n").chmod(0o755)

    def test_husky(self):
        self.install("husky", "9.1.7")
        self.write_recipe(".husky/pre-commit")
        self.sh("husky")
        self.check_meanings()

    def test_lefthook(self):
        self.install("lefthook", "2.2.4")
        self.write_recipe("lefthook.yml")
        self.sh("lefthook install")
        self.check_meanings()

    def test_lefthook_in_a_linked_work_tree(self):
        self.install("lefthook", "2.3.3")
        self.write_recipe("lefthook.yml")
        self.sh("git add . && git commit -qm start && lefthook install && git worktree add -q ../linked")
        self.sh("cp -r vendor ../linked")
        self.root = self.scratch / "linked"
        self.check_meanings()

    def test_a_name_that_keeps_a_hidden_line_s_import_in_use_stays_short(self):
        self.use_lint_staged("15.5.2")
        self.sh("git add . && git commit -qnm one")
        staged, unstaged = FILES["needs_import.php"]
        self.write("a.php", staged + "new Own;\n")
        self.sh("git add a.php")
        self.write("a.php", unstaged + "new Own;\n")
        self.sh("git commit -qm two")
        self.assertEqual(self.sh("git show HEAD:a.php").stdout, staged + "new \\App\\Own;\n")

    def test_lint_staged(self):
        self.use_lint_staged("15.5.2")
        self.check_meanings()

    def test_a_patch_that_lint_staged_left_behind_hides_nothing(self):
        self.use_lint_staged("15.5.2")
        self.sh("git add . && git commit -qnm one")
        self.write("a.php", NEW)
        self.sh("git add a.php && echo '// one' >>a.php && git commit -qm two")
        self.assertTrue((self.root / ".git/lint-staged_unstaged.patch").exists())
        self.write("a.php", OLD + "use Lib\\Idle;\n")
        self.assertNotIn("hidden", self.sh("phpfqn --in-place a.php").stderr)
        self.assertEqual(self.read("a.php"), NEW)

    def test_prek(self):
        self.install("@j178/prek", "0.5.3")
        hook = "{id: a, name: a, entry: phpfqn --only-php --in-place, language: system, require_serial: true}"
        self.write(".pre-commit-config.yaml", f"repos:\n- repo: local\n  hooks:\n  - {hook}\n")
        self.sh("prek install")
        self.check_meanings("git commit -qm two; git add whole.php && git commit -qnm two")


class PreCommitFramework(RunnerTest):
    def test_each_hook_id(self):
        source = self.scratch / "source"
        shutil.copytree(CHECKOUT / "scripts", source / "scripts")
        shutil.copy(CHECKOUT / ".pre-commit-hooks.yaml", source)
        author = "-c user.name=t -c user.email=t@example.org"
        self.sh(f"cd ../source && git init -q && git add . && git {author} commit -qm s && git tag v0")
        for hook in re.findall(r"^- id: (.*)", (source / ".pre-commit-hooks.yaml").read_text(), re.M):
            with self.subTest(hook=hook):
                config = f"repos:\n- repo: {source}\n  rev: v0\n  hooks:\n  - id: {hook}\n"
                self.write(".pre-commit-config.yaml", config)
                self.sh("pre-commit install")
                # The framework stops a commit whose files a hook has changed.
                self.check_meanings("git commit -qm two; git add whole.php && git commit -qnm two")
