import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import CHECKOUT, NEW, ProjectTest, needs


@unittest.skipIf("PHPFQN" in os.environ, "packages do not hold the binary under test")
@needs("lintian", "zip", "unzip", "composer", "npm")
class Packages(ProjectTest):
    @classmethod
    def setUpClass(cls):
        cls.packages = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run([CHECKOUT / "scripts/package", "--native", cls.packages], check=True, capture_output=True)

    def setUp(self):
        super().setUp()
        (self.scratch / "bin/phpfqn").unlink()
        self.write("src/a.php")

    def check_installed(self, prefix):
        self.sh(f"{prefix}/bin/phpfqn --in-place src/ && ls {prefix}/share/{{man/man1/phpfqn.1*,bash-completion/*/phpfqn,zsh/*/_phpfqn}}")
        self.assertEqual(self.read("src/a.php"), NEW)
        self.sh(f"cd {prefix}/share/doc/phpfqn/licenses && ls {{boost,cli11,fmt,glibc,libstdc++,nlohmann-json,pegtl,robin-map,toml++,LGPL-2.1}}.txt")
        self.assertNotIn("NEEDED", self.sh(f"readelf -d {prefix}/bin/phpfqn").stdout)

    def test_deb(self):
        self.sh("mkdir -p ../system/var/lib/dpkg && PATH=$PATH:/usr/sbin:/sbin "
                f"dpkg --root ../system --force-not-root --log /dev/null --install {self.packages}/*.deb")
        self.check_installed("../system/usr")

    def test_lintian_and_checksums(self):
        self.sh(f"cd {self.packages} && lintian --fail-on error *.deb")
        self.assertEqual(self.sh(f"cd {self.packages} && sha256sum --check SHA256SUMS").stdout.count(": OK"), 4)

    def test_the_launcher_picks_the_binary_for_each_machine(self):
        self.sh(f"unzip -qd ../kit {self.packages}/*-composer.zip && ln -s ../kit/bin/phpfqn linked")
        for machine, binary in {"Linux aarch64": "linux-aarch64", "Darwin arm64": "macos-aarch64", "Darwin x86_64": "macos-x86_64",
                                "MINGW64_NT-10.0 x86_64": "windows-x86_64.exe"}.items():
            self.write("../bin/uname", f"#!/bin/sh\necho {machine}").chmod(0o755)
            self.assertIn(f"no binary for {binary}", self.sh("./linked", 2).stderr)
            self.write(f"../kit/bin/phpfqn-{binary}", '#!/bin/sh\necho "$1"; cat; exit 7')
            self.assertEqual(self.sh("echo in | ./linked 'a b'", 7).stdout, "a b\nin\n")

    def test_vsix(self):
        self.sh(f"unzip -qd ../vsix {self.packages}/*.vsix && ../vsix/extension/bin/phpfqn --in-place src/")
        self.assertEqual(self.read("src/a.php"), NEW)
        self.assertIn('TargetPlatform="linux-', self.read("../vsix/extension.vsixmanifest"))
        self.sh("cd ../vsix/extension && ls extension.js licenses/{boost,vscode-languageclient}.txt")

    def test_tarball(self):
        self.sh(f"mkdir ../local && tar -xf {self.packages}/*.tar.gz -C ../local --strip-components 1")
        self.check_installed("../local")

    def test_composer_package_and_its_hook(self):
        self.write("composer.json", json.dumps({"repositories": [{"type": "artifact", "url": str(self.packages)}, {"packagist.org": False}]}))
        self.git_init()
        self.sh("COMPOSER_ALLOW_SUPERUSER=1 composer require --no-interaction --dev phpfqn/phpfqn && vendor/bin/phpfqn --in-place src/")
        self.assertEqual(self.read("src/a.php"), NEW)
        self.write("src/b.php")
        self.assertIn("stdin:3:5", self.sh("vendor/bin/phpfqn --check - < src/b.php", 1).stdout)
        self.assertIn("stdin:3:5", self.sh("php vendor/bin/phpfqn --check - < src/b.php", 1).stdout)
        self.sh("vendor/bin/phpfqn --install-hook && git add src && git commit -qm first")
        self.assertEqual(self.sh("git show HEAD:src/b.php").stdout, NEW)
