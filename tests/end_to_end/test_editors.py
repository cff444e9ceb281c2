"""Real clients of the language server. Their scripts are in editors/."""
import json

from support import CHECKOUT, TOOLS, ProjectTest, needs, posix_only

SCRIPTS = CHECKOUT / "tests/end_to_end/editors"
NODE_MODULES = TOOLS / "vscode-languageserver-protocol-3.17.5/node_modules"
HEAD = "<?php\n\nnamespace App;\n\n"


@posix_only
class Editors(ProjectTest):
    def setUp(self):
        super().setUp()
        self.git_init()
        self.write("composer.json", json.dumps({"autoload": {"psr-4": {"App\\": "src/"}}}))
        self.write("src/Net/Timeout.php", "<?php\n\nnamespace App\\Net;\n\nclass Timeout {}\n")
        self.write("src/Job.php", HEAD + "use Countable;\n\nclass Job { const A = ['😀', Timeout::class]; }\n")

    def assert_timeout_is(self, space, name, path):
        self.assertEqual(self.read("src/Job.php"), HEAD + f"use {space}\\{name};\n\nclass Job {{ const A = ['😀', {name}::class]; }}\n")
        self.assertEqual(self.read(path), f"<?php\n\nnamespace {space};\n\nclass {name} {{}}\n")

    @needs("nvim")
    def test_neovim_fixes_formats_and_renames_into_a_new_folder(self):
        done = self.sh(f"nvim --headless --clean -n src/Job.php -c 'luafile {SCRIPTS}/neovim.lua' -c 'cquit'")
        self.assertEqual(done.stdout, "unused-import 4:4, unknown-name 6:31\n")
        self.assert_timeout_is("App\\Time\\Limits", "Late", "src/Time/Limits/Late.php")
        self.assertFalse((self.root / "src/Net/Timeout.php").exists())

    @needs("emacs")
    def test_eglot_organizes_and_renames(self):
        done = self.sh(f"emacs --batch --load {SCRIPTS}/eglot.el")
        self.assertEqual(done.stdout, "Countable, Timeout\n")
        self.assert_timeout_is("App\\Net", "Late", "src/Net/Timeout.php")

    @needs("node", NODE_MODULES)
    def test_the_client_library_of_vs_code_renames_a_file(self):
        self.sh("phpfqn -q --mode normalize --add-imports -i src")
        self.env["NODE_PATH"] = str(NODE_MODULES)
        self.sh(f"node {SCRIPTS}/rename_file.js src/Net/Timeout.php src/Time/Late.php")
        self.assert_timeout_is("App\\Time", "Late", "src/Time/Late.php")
