"""A scratch project, and the binary under test (PHPFQN, or else build/phpfqn)."""
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
BINARY = Path(os.environ.get("PHPFQN", CHECKOUT / "build/phpfqn")).resolve()
TOOLS = Path(os.environ.get("PHPFQN_TOOLS", Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "phpfqn-tools")))
WINE = os.environ.get("PHPFQN_WINE")  # Set if the binary is a wrapper around the one for Windows.
posix_only = unittest.skipIf(WINE, "it concerns POSIX")
PHP_86 = str(CHECKOUT / "scripts/php/php86")
IN_CI = bool(os.environ.get("CI"))
HAS_PHP_86 = IN_CI or subprocess.run([PHP_86, "-v"], capture_output=True).returncode == 0
PHPS = ["php -n", *[PHP_86] * HAS_PHP_86]

OLD = "<?php\nnamespace App;\nnew Key;\n"
NEW = "<?php\nnamespace App;\nnew \\App\\Key;\n"


def needs(*tools):
    """Skips a test if a program or a path is missing. In CI, the test runs and fails."""
    missing = [str(tool) for tool in tools if not (tool.exists() if isinstance(tool, Path) else shutil.which(tool))]
    return unittest.skipIf(missing and not IN_CI, f"it needs {', '.join(missing)}")


class ProjectTest(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(subprocess.run, f"chmod -R u+rwX '{self.scratch}'; rm -rf '{self.scratch}'", shell=True)
        self.root = self.scratch / "project"
        (self.scratch / "bin").mkdir()
        shutil.copy(BINARY, self.scratch / "bin/phpfqn")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("GIT_", "NO_COLOR"))}
        self.env = {**inherited, "PATH": f"{self.scratch}/bin:{os.environ['PATH']}", "HOME": str(self.scratch),
                    "XDG_CACHE_HOME": f"{self.scratch}/cache", "XDG_CONFIG_HOME": f"{self.scratch}/config"}
        self.env["PHPFQN_TOOLS"] = str(TOOLS)
        self.write("composer.json", "{}")

    def write(self, name, content=OLD):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def read(self, name):
        return (self.root / name).read_bytes().decode()

    def sh(self, command, status=0, **options):
        """Runs a shell command in the project, and checks its exit status."""
        done = subprocess.run(["bash", "-c", command], cwd=self.root, env=self.env, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="surrogateescape", timeout=900, **options)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return done

    def git_init(self):
        if WINE:
            self.skipTest("wine has no git")
        self.sh("git init -q -b main && git config user.name test && git config user.email test@example.org")

    def rewritten(self):
        """The files that hold NEW."""
        paths = (path for path in self.root.rglob("*") if path.is_file() and not path.is_symlink())
        return sorted(str(path.relative_to(self.root)) for path in paths if path.read_bytes() == NEW.encode())
