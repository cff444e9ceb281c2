"""PHP itself judges rewrites of random programs whose names clash in every way. PHPFQN_SEED picks other programs."""
import json
import os
import random

from support import PHPS, ProjectTest

SPACES = ["", "A", "B", "A\\B", "a\\Key"]
NAMES = {"": ["Key", "KEY", "Door", "A", "B", "Exception"], "function ": ["key", "Key", "strrev", "f"], "const ": ["Key", "KEY", "E_ALL", "K"]}
BUILT_IN = {"Exception", "key", "Key", "strrev", "E_ALL"}
IMPORT_ALL = "--global-classes import --global-functions import --global-constants import"
MODES = ["--mode qualify", "--mode normalize", "--mode shorten", f"--mode shorten {IMPORT_ALL} --prefix 'A\\B as B'",
         "--mode normalize --groups keep --global-classes qualify --global-functions optimized --global-constants import",
         "--mode normalize --style symfony", "--mode shorten --style drupal --global-functions bare --global-constants bare --no-new-imports"]
RUNNER = """<?php
function show($use) { try { echo \\json_encode($use()), "\\n"; } catch (\\Error) { echo "undefined\\n"; } }
require 'library.inc';
for ($i = 0; \\is_file("programs/$i.php"); ++$i) { echo "$i:\\n"; require "programs/$i.php"; }
"""
MOVE_RUNNER = """<?php
function show($use) { $GLOBALS['uses'][] = $use; }
for ($i = 0; is_file("programs/$i.php"); ++$i) { @include "programs/$i.php"; }
foreach ($uses as $use) { try { echo json_encode(@$use()), "\\n"; } catch (Error) { echo "undefined\\n"; } }
"""


def library(chance):
    """Declares some of the functions and constants in each namespace. Each tells its own name."""
    text = "<?php\n"
    for space in SPACES:
        text += f"namespace {space} {{\n"
        for name in ("key", "strrev", "f"):
            if chance.random() < 0.5 and (space or name not in BUILT_IN):
                text += f"function {name}($x) {{ return __FUNCTION__; }}\n"
        for name in NAMES["const "]:
            if chance.random() < 0.5 and (space or name != "E_ALL"):
                text += f"const {name} = __NAMESPACE__ . ' {name}';\n"
        text += "}\n"
    return text


def program(chance, spaces=SPACES, declaration=""):
    def full(kind):
        return f"{chance.choice(SPACES)}\\{chance.choice(NAMES[kind])}".lstrip("\\")

    text = "<?php\n"
    for _ in range(1 if declaration else chance.randint(1, 2)):
        text += f"namespace {chance.choice(spaces)} {{\n"
        aliases = set()
        for _ in range(chance.randint(3, 12)):
            kind = chance.choice(list(NAMES))
            name = chance.choice(NAMES[kind])
            if chance.random() < 0.25:
                target = full(kind)
                alias = chance.choice((name, target.split("\\")[-1]))
                if (key := (kind, alias if kind == "const " else alias.lower())) not in aliases:
                    aliases.add(key)
                    text += f"use {kind}{target} as {alias};\n"
            else:
                written = chance.choice((name, "\\" + full(kind), "\\" + full(kind), full(kind), "namespace\\" + name))
                text += f"\\show(fn () => {written}{ {'': '::class', 'function ': '(`ab`)', 'const ': ''}[kind]});\n".replace("`", "'")
        text += declaration + "}\n"
    return text


def declaring_programs(chance):
    """By kind and name, a program that declares that symbol alone. Functions and constants tell a number."""
    programs = {}
    for space in SPACES:
        for kind, name, declaration in (("", "Key", "class Key {}"), ("", "Door", "class Door {}"),
                                        ("function ", "f", "function f($x) { return NUMBER; }"),
                                        ("function ", "strrev", "function strrev($x) { return NUMBER; }"),
                                        ("const ", "K", "const K = NUMBER;"), ("const ", "KEY", "const KEY = NUMBER;")):
            # A function both global and in a namespace would leave calls to run time, and most moves refused.
            if chance.random() < 0.4 and (not kind or (bool(space) == (name != "KEY") and name != "strrev")):
                while f" as {name.lower()};" in (text := program(chance, [space], declaration)).lower():
                    pass
                programs[kind, f"{space}\\{name}".lstrip("\\")] = text.replace("NUMBER", str(len(programs)))
    return programs


class Meaning(ProjectTest):
    def test_php_prints_the_same_and_a_second_run_changes_nothing(self):
        first_seed = int(os.environ.get("PHPFQN_SEED", 1))
        for seed in range(first_seed, first_seed + 4):
            chance = random.Random(seed)
            self.write("run.inc", RUNNER), self.write("library.inc", library(chance))
            programs = [program(chance) for _ in range(250)]
            php = f"{PHPS[seed % len(PHPS)]} -d error_reporting=E_ERROR run.inc"
            for mode in MODES:
                with self.subTest(seed=seed, mode=mode):
                    for number, text in enumerate(programs):
                        self.write(f"programs/{number}.php", text)
                    expected = self.sh(php).stdout
                    self.assertIn("\n249:\n", expected)
                    self.sh(f"phpfqn {mode} --check --quiet --in-place programs", 1)
                    self.assertTrue(self.sh(php).stdout == expected, "PHP prints something else")
                    self.assertEqual(self.sh(f"phpfqn {mode} --diff programs").stdout, "")

    def test_php_prints_the_same_under_the_new_names_after_random_moves(self):
        first_seed = int(os.environ.get("PHPFQN_SEED", 1))
        moved = 0
        for seed in range(first_seed, first_seed + 40):
            chance = random.Random(seed)
            self.sh("rm -rf programs")
            declaring = declaring_programs(chance)
            for number, text in enumerate([*declaring.values(), *(program(chance) for _ in range(30))]):
                self.write(f"programs/{number}.php", text)
            self.write("run.txt", MOVE_RUNNER)
            moves = {(kind, old): f"{chance.choice([*SPACES, 'C'])}\\{chance.choice([*NAMES[kind], 'Fresh'])}".lstrip("\\")
                     for kind, old in chance.sample(sorted(declaring), min(2, len(declaring)))}
            shapes = {"": "{}", "function ": "{}()", "const ": "const {}"}
            self.write("../moves.json", json.dumps({shapes[kind].format(old): shapes[kind].format(new) for (kind, old), new in moves.items()}))
            before = self.sh(f"{PHPS[seed % len(PHPS)]} run.txt").stdout.splitlines()
            done = self.sh("phpfqn -q --keep-text --move-map ../moves.json -i || true")
            with self.subTest(seed=seed, moves=moves):
                self.assertRegex(done.stderr, "^$|exists already|would become|at run time|is reserved")
                new_names = {} if done.stderr else {json.dumps(old).lower(): json.dumps(new) for (kind, old), new in moves.items() if not kind}
                after = self.sh(f"{PHPS[seed % len(PHPS)]} run.txt").stdout.splitlines()
                self.assertEqual(len(after), len(before))
                # What was undefined may be the new name of something.
                self.assertEqual([(was, now) for was, now in zip(before, after) if was != "undefined" and new_names.get(was.lower(), was) != now], [])
                moved += not done.stderr
        self.assertGreater(moved, 20)
