"""What users of Windows expect. scripts/platforms/test-platform runs these under wine."""
import json
import os
import shutil
import unittest

from support import BINARY, CHECKOUT, NEW, OLD, WINE, ProjectTest


@unittest.skipUnless(WINE, "it needs the binary for Windows")
class Windows(ProjectTest):
    def test_drive_letters_and_either_slash(self):
        self.write("src/sub/a.php"), self.write("src/gen/b.php")
        absolute = "Z:" + str(self.root / "src").replace("/", "\\")
        self.assertEqual(self.sh(r"phpfqn --check --exclude 'src\gen' '.\src\'", 1).stdout.split(":")[0], "src/sub/a.php")
        self.assertIn("+++ b/src/sub/a.php\n", self.sh(f"phpfqn --diff '{absolute.lower()}'").stdout)
        run, = json.loads(self.sh(f"phpfqn --check --format sarif '{absolute}'", 1).stdout)["runs"]
        self.assertNotIn("%", run["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"])
        self.sh(f"phpfqn -i '{absolute}'")
        self.assertEqual(self.rewritten(), ["src/gen/b.php", "src/sub/a.php"])

    def test_long_paths_beyond_ascii(self):
        name = "/".join(["größe 日本" * 8] * 6) + "/😀.php"
        for path in (".", name):
            self.write(name)
            self.assertIn(f"{name}:3:5", self.sh(f"phpfqn --check -i '{path}'", 1).stdout)
            self.assertEqual(self.read(name), NEW)

    def test_standard_streams_are_bytes(self):
        self.write("a.php", OLD.replace("php\n", "php\r\n") + "'\x1a';")
        self.sh("cat a.php | phpfqn - | cat > out")
        self.assertEqual(self.read("out"), NEW.replace("php\n", "php\r\n") + "'\x1a';")

    def test_wildcards_in_paths_but_not_in_options(self):
        self.write("one/a.php"), self.write("two/[b].PHP"), self.write("two/c.inc"), self.write("time.php", "<?php namespace A; time();")
        self.sh(r"phpfqn -i --keep 'ti*' '*\*.php' 'tim?.php'")
        self.assertEqual((self.rewritten(), self.read("time.php")), (["one/a.php", "two/[b].PHP"], "<?php namespace A; time();"))

    def test_two_spellings_are_one_file(self):
        self.write("src/Cart.php")
        self.assertIn("1 file, 1 rewritten", self.sh("phpfqn -i SRC/cart.php src").stderr)
        self.assertEqual(self.rewritten(), ["src/Cart.php"])

    def test_the_cache_is_below_local_app_data(self):
        self.write("a.php")
        folder = self.sh(f"{WINE} cmd /c echo %LOCALAPPDATA%").stdout.strip()
        folder = os.path.join(os.environ["WINEPREFIX"], "drive_c", *folder.split("\\")[1:], "phpfqn")
        shutil.rmtree(folder, ignore_errors=True)
        self.sh("phpfqn a.php")
        self.assertEqual(len(os.listdir(folder)), 1)

    def test_the_launcher_of_the_composer_package(self):
        self.write("a.php")
        shutil.copy(CHECKOUT / "scripts/packaging/phpfqn.bat", self.root)
        shutil.copy(BINARY.with_name("phpfqn.exe"), self.root / "phpfqn-windows-x86_64.exe")
        self.assertIn("stdin:3:5", self.sh(f"{WINE} cmd /c phpfqn.bat --check - < a.php", 1).stdout)
