"""The scripts that start the binary in the Composer package."""

import os
import shutil
import unittest

from support import CHECKOUT, ProjectTest, posix_only

PRINT_ALL = '#!/bin/sh\nprintf "%s|" "$@"; cat; echo oops >&2; exit 7'


@posix_only
class Launchers(ProjectTest):
    def setUp(self):
        super().setUp()
        self.write("../bin/uname", "#!/bin/sh\necho Linux x86_64").chmod(0o755)
        self.binary = self.write("kit/phpfqn-linux-x86_64", PRINT_ALL)
        (self.root / "kit/php").mkdir()
        shutil.copyfile(CHECKOUT / "scripts/packaging/phpfqn", self.root / "kit/phpfqn")
        shutil.copyfile(CHECKOUT / "scripts/packaging/phpfqn.php", self.root / "kit/php/phpfqn")

    def check(self, launcher):
        done = self.sh(f"""echo in | {launcher} -h "it's" '' 'a b' '$HOME' é""", 7)
        self.assertEqual((done.stdout, done.stderr), ("-h|it's||a b|$HOME|é|in\n", "oops\n"))

    def test_php_hands_on_arguments_streams_and_status(self):
        self.check("php kit/php/phpfqn")
        self.check("LC_ALL=C php -d disable_functions=pcntl_exec kit/php/phpfqn")

    def test_a_php_that_may_start_nothing_says_so(self):
        done = self.sh("php -d disable_functions=pcntl_exec,proc_open kit/php/phpfqn", 2)
        self.assertIn("cannot start programs", done.stderr)

    @unittest.skipIf(os.geteuid() != 0, "only root can become a second user")
    def test_a_user_who_cannot_make_the_binary_executable_runs_a_copy(self):
        self.sh("chmod -R a+rX .. && mkdir -m 777 ../temporary")
        self.check("TMPDIR=../temporary setpriv --reuid 1234 --regid 1234 --clear-groups php kit/php/phpfqn")
        self.assertEqual(self.binary.stat().st_mode & 0o111, 0)
        self.assertEqual(list((self.scratch / "temporary").iterdir()), [])
