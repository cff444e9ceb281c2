"""Random moves in random projects, with a fault at each system call that changes the disk.

PHPFQN_SEEDS=100 tries more projects than the default.
"""

import json
import os
import random
import re
import shutil
from collections import Counter
from pathlib import Path

from support import ProjectTest, posix_only

SEEDS = int(os.environ.get("PHPFQN_SEEDS", "6"))
CHANGING_CALLS = "/^(open|write|rename|unlink|mkdir|rmdir|f?chmod|f?chown|link|symlink)"
NAMESPACES = ["App", r"App\One", r"App\One\Deep", r"App\Two"]
JOURNAL = ".phpfqn-move"


def path_of(name):
    return "src/" + "/".join(name.split("\\")[1:])


def make_project(root, rng):
    """Returns the names of its classes."""
    classes = [rf"{space}\C{number}" for number, space in enumerate([*rng.sample(NAMESPACES, 3), r"App\One"])]
    files = {"composer.json": json.dumps({"autoload": {"psr-4": {"App\\": "src/"}}}), "notes.txt": "A bystander."}
    for name in classes:
        space, _, short = name.rpartition("\\")
        files[path_of(name) + ".php"] = f"<?php namespace {space}; class {short} extends \\{rng.choice(classes)} {{}}"
    for name in rng.sample(["src/One/data.bin", "src/One/.hidden/note", "src/Two/data.bin", "src/Fresh/data"], 2):
        files[name] = f"\0{name}"
    files["services.yaml"] = f"service: {rng.choice(classes)}\n"
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
        (root / name).chmod(rng.choice([0o644, 0o600, 0o755]))
    (root / rng.choice(["src/One/Empty", "src/Fresh", "src/Empty"])).mkdir(exist_ok=True)
    (root / "src/One").chmod(rng.choice([0o755, 0o750]))
    (root / rng.choice(["src/One/link", "src/link"])).symlink_to("nowhere")
    return classes


def choose_move(classes, seed, rng):
    first, second = rng.sample(classes, 2)
    moves = [
        "--move src/One src/Fresh/Inner",
        rf"--move '{first}' '{second}' --move '{second}' '{first}'",
        r"--move 'App\One\*' 'App\Fresh\*'",
        rf"--move '{first}' 'App\Fresh\Inner\Item' --move '{second}' 'App\Two\Other'",
        r"--move 'App\*' 'Acme\*'",
        r"--move 'App\One\*' 'App\One\Inner\*'",
    ]
    return f"phpfqn -q -j1 --no-cache {moves[seed % len(moves)]} -i"


def state_of(root):
    """Each entry's kind, mode and content."""

    def content(path):
        return path.readlink() if path.is_symlink() else path.is_file() and path.read_bytes()

    return {str(path.relative_to(root)): (path.lstat().st_mode, content(path)) for path in root.rglob("*")}


@posix_only
class RandomMoves(ProjectTest):
    def reset(self, seed):
        """Makes the project anew, and returns the command that moves in it."""
        shutil.rmtree(self.root)
        rng = random.Random(seed)
        return choose_move(make_project(self.root, rng), seed, rng)

    def changing_calls(self, command):
        """Runs the command. Returns each call that changed the disk, with its number among the calls of its name."""
        self.sh(f"strace -o ../trace -e 'trace={CHANGING_CALLS}' {command}")
        counts, calls = Counter(), []
        for name, rest in re.findall(r"^(\w+)\((.*)", (self.scratch / "trace").read_text(), re.M):
            counts[name] += 1
            if not (name.startswith("open") and "O_CREAT" not in rest) and not rest.startswith(("1,", "2,")):
                calls.append((name, counts[name]))
        return calls

    def run_with_fault(self, command, call, fault):
        name, number = call
        done = self.sh(f"strace -o ../trace -e trace={name} -e inject={name}:{fault}:when={number} {command}; echo $?")
        return int(done.stdout), done.stderr

    def each_fault(self):
        """Yields the command, a call to fail, and the trees before and after, in a project that is made anew."""
        for seed in range(SEEDS):
            command = self.reset(seed)
            before = state_of(self.root)
            calls = self.changing_calls(command)
            after = state_of(self.root)
            self.assertNotEqual(before, after)
            self.assertGreater(len(calls), 10)
            for call in calls:
                self.reset(seed)
                yield command, call, before, after, f"seed {seed}, {call}: {command}"

    def test_after_a_failure_the_tree_is_the_old_one_or_the_new_one(self):
        for command, call, before, after, context in self.each_fault():
            status, errors = self.run_with_fault(command, call, "error=EIO")
            is_complete = status == 0 or "the move is complete" in errors
            if "the move is complete" in errors:
                self.sh("phpfqn --recover finish || true")
            self.assertIn(status, (0, 2), context)
            self.assertEqual(state_of(self.root), after if is_complete else before, f"{context}\n{errors}")

    def test_after_a_kill_recovery_gives_the_tree_that_was_asked_for(self):
        recovered = Counter()
        for number, (command, call, before, after, context) in enumerate(self.each_fault()):
            self.assertEqual(self.run_with_fault(command, call, "signal=KILL")[0], 137, context)
            if Path(self.root, JOURNAL, "plan").exists():
                direction = ("finish", "undo")[number % 2]
                self.sh(f"phpfqn --recover {direction}")
                self.assertEqual(state_of(self.root), after if direction == "finish" else before, context)
                recovered[direction] += 1
            else:
                self.assertIn("no move is unfinished", self.sh("phpfqn --recover undo", 2).stderr)
                self.assertIn(state_of(self.root), (before, after), context)
        self.assertGreater(min(recovered["finish"], recovered["undo"]), SEEDS)
