"""The hook of the pre-commit framework builds phpfqn with what the system has, and installs nothing."""

import shutil

from support import CHECKOUT, ProjectTest, posix_only

HOOK = "../source/scripts/pre-commit --only-php --in-place a.php"


@posix_only
class HookBuild(ProjectTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(CHECKOUT / "scripts", self.scratch / "source/scripts")
        (self.scratch / "bin/phpfqn").unlink()
        # A phpfqn in /usr/local/bin or the like would spare the hook its build.
        self.env["PATH"] = f"{self.scratch}/bin:/usr/bin:/bin"
        self.write("a.php")
        self.write("../calls", "")
        for program in ("sudo", "apt-get", "cmake"):
            self.mock(program, f"echo {program} >> '{self.scratch}/calls'; exit 9")

    def mock(self, program, script):
        self.write(f"../bin/{program}", f"#!/bin/sh\n{script}\n").chmod(0o755)

    def test_missing_packages_are_named_and_not_installed(self):
        self.mock("dpkg-query", 'case "$*" in *libfmt-dev | *ninja-build) exit 1 ;; esac; echo installed')
        self.assertRegex(self.sh(HOOK, 1).stderr, r"\n  (sudo )?apt-get install ninja-build libfmt-dev\n$")
        self.assertEqual(self.read("../calls"), "")

    def test_with_all_packages_the_build_starts(self):
        self.mock("dpkg-query", "echo installed")
        self.sh(HOOK, 9)
        self.assertEqual(self.read("../calls"), "cmake\n")
