"""Moves on a file system that ignores letter case. scripts/platforms/test-platform runs these under wine."""

import unittest

from support import WINE, ProjectTest


@unittest.skipUnless(WINE, "it needs the binary for Windows")
class LetterCase(ProjectTest):
    def setUp(self):
        super().setUp()
        self.write("composer.json", '{"autoload": {"psr-4": {"App\\\\": "src/"}}}')
        self.write("src/util/Clock.php", "<?php namespace App\\util; class Clock {}")
        self.write("src/util/Timer.php", "<?php namespace App\\util; class Timer {}")

    def test_a_move_is_taken_back_if_the_folder_keeps_its_letter_case(self):
        """Unlike Windows, wine 8 ignores a rename that changes only the letter case."""
        self.assertIn("cannot change only the letter case", self.sh("phpfqn --move src/util src/Util -i", 2).stderr)
        self.assertEqual(
            self.sh("find src -type f | sort").stdout.split(), ["src/util/Clock.php", "src/util/Timer.php"]
        )
        self.assertEqual(self.read("src/util/Clock.php"), "<?php namespace App\\util; class Clock {}")

    def test_two_moves_change_the_letter_case(self):
        self.sh("phpfqn --move src/util src/Tools -i && phpfqn --move src/Tools src/Util -i")
        self.assertEqual(self.sh("ls src").stdout, "Util\n")
        self.assertEqual(self.read("src/Util/Clock.php"), "<?php namespace App\\Util; class Clock {}")

    def test_one_of_its_files_cannot_do_so_alone(self):
        self.assertIn("keeps other files", self.sh("phpfqn --move App/util/Clock App/Util/Clock -i", 2).stderr)
        self.assertEqual(self.sh("ls src").stdout, "util\n")
