"""A file gets the same bytes however a run reaches it, under drawn options and nested projects."""

import json
import random
import shlex

from support import ProjectTest, posix_only

SEEDS = range(40)
FOLDERS = ["", "src", "tests", "gen", "pkg", "pkg/src", "pkg/gen", "pkg/tests", "pkg/in", "pkg/in/src", "tests/app"]
SUBPROJECTS = ["pkg", "pkg/in", "tests/app"]
IMPORTS = ["use Lib\\Zed;", "use Lib\\{Axle, Idle};", "use function Lib\\weigh;", "use Yii;", "use Lib\\Door as Gate;"]
CODE = [
    "echo trim('a'), time(), strlen('b'), helper(), stub(), PHP_EOL;",
    "new Zed(new Axle, Gate::OPEN, weigh());",
    "new \\Lib\\Wheel(\\count([]), new \\DateTime, \\App\\helper());",
    "/** @var Zed|\\Lib\\Wheel $a */ $a = Yii::t('app', 'a');",
]
DECLARATIONS = [
    "namespace App; function trim() {}",
    "namespace App; function helper() {}",
    "function stub() {}",
    "namespace App; const PHP_EOL = 1;",
]
OPTIONS = {
    "mode": ["qualify", "qualify", "normalize", "shorten"],
    "sort": ["alpha", "length", "none"],
    "groups": ["split", "keep"],
    "global-functions": ["qualify", "import", "bare"],
    "global-classes": ["qualify", "import"],
    "keep": [["strlen"]],
    "kinds": [["class", "function"]],
    "keep-unused": [True],
    "assume-global": [True],
    "no-cache": [True],
    "extensions": [["php", "lib"]],
    "exclude": [["gen/"], ["/src/"], ["/pkg/"], ["/pkg/gen/", "b.php"], ["/in/"], ["/tests/app/"]],
}
MANIFESTS = [
    {},
    {"require-dev": {"symfony/phpunit-bridge": "*"}},
    {"type": "yii2-extension"},
    {"autoload-dev": {"classmap": ["gen/"]}},
]
TYPED = ["", "", "", "--exclude pkg/src", "--mode shorten", "--exclude=a.php"]


def draw_config(draw, folder):
    keys = {key: draw.choice(values) for key, values in OPTIONS.items() if draw.random() < 0.3}
    if draw.random() < 0.4:
        below = [each.removeprefix(folder).lstrip("/") or "." for each in FOLDERS if each.startswith(folder)]
        keys["paths"] = draw.sample(below, min(len(below), 2))
    text = "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())
    return text + ("[[override]]\npaths = ['tests/']\nmode = 'normalize'\n" if draw.random() < 0.2 else "")


def draw_project(draw):
    files = {}
    for folder in FOLDERS:
        for name in ("a.php", "b.php"):
            lines = [*draw.sample(IMPORTS, 3), *draw.sample(CODE, 3)]
            files[f"{folder}/{name}"] = "<?php\nnamespace App;\n\n" + "\n".join(lines) + "\n"
    for number, declaration in enumerate(DECLARATIONS):
        files[f"{draw.choice(FOLDERS)}/declares{number}.php"] = f"<?php {declaration}\n"
    for folder in ["", *SUBPROJECTS]:
        if draw.random() < 0.6:
            files[f"{folder}/phpfqn.toml"] = draw_config(draw, folder)
        if draw.random() < 0.5:
            files[f"{folder}/composer.json"] = json.dumps(draw.choice(MANIFESTS))
    return {name.lstrip("/"): text for name, text in files.items()}


@posix_only
class WaysIn(ProjectTest):
    maxDiff = None

    def texts(self):
        return {name: self.read(name) for name in self.sources}

    def result_of(self, command):
        for name, text in self.sources.items():
            self.write(name, text)
        self.sh(f"git add -A && {command}")
        return self.texts()

    def test_all_ways_agree_and_a_second_run_changes_nothing(self):
        changed = 0
        for seed in SEEDS:
            with self.subTest(seed=seed):
                changed += self.check(random.Random(seed))
        self.assertGreater(changed, 5 * len(SEEDS))

    def check(self, draw):
        files = draw_project(draw)
        self.sh("find . -mindepth 1 -delete")
        self.git_init()
        for name, text in files.items():
            self.write(name, text)
        self.sources = {name: text for name, text in files.items() if name.endswith(".php")}
        names = draw.sample(list(self.sources), len(self.sources))
        phpfqn = f"phpfqn {draw.choice(TYPED)}"

        walked = self.result_of(f"{phpfqn} -i .")
        self.sh(f"{phpfqn} -i .")
        self.assertEqual(self.texts(), walked, "the second run")
        for way in (f"-i {shlex.join(names)}", "-i --changed .", "-i --staged ."):
            self.assertEqual(self.result_of(f"{phpfqn} {way}"), walked, way)
        self.sh("git diff --exit-code")
        self.result_of("true")
        for name in names[:6]:
            self.assertEqual(self.sh(f"{phpfqn} --stdin-filename {name} - <{name}").stdout, walked[name], name)
            self.assertEqual(self.sh(f"{phpfqn} {name}").stdout, walked[name], name)

        # With no path, the keys `paths` choose the files. --check shows which those are.
        findings = {self.sh(f"{phpfqn} --check {way} | sort").stdout for way in ("", "--changed", "--staged")}
        self.assertEqual(len(findings), 1, findings)
        return sum(walked[name] != text for name, text in self.sources.items())
