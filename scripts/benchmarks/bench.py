"""The measurements of scripts/bench, which provides the tools: bench.py CORPUS [PART]..."""
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from lsp_client import Client

RIPGREP = "rg -uu -c namespace ."
CHECK = "phpfqn --check --quiet --no-cache ."
ONE_FILE = "php/Symfony/Component/Console/Application.php"
EACH_FILE = """foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator(".")) as $file)
    if ($file->isFile() && $file->getExtension() === "php") """
TOKENIZE = EACH_FILE + "PhpToken::tokenize(file_get_contents($file));"
RESOLVE = """require "PhpParser/autoload.php";
    $parser = (new PhpParser\\ParserFactory)->create(PhpParser\\ParserFactory::ONLY_PHP7);
    $names = new PhpParser\\NodeTraverser;
    $names->addVisitor(new PhpParser\\NodeVisitor\\NameResolver);
    """ + EACH_FILE + "$names->traverse($parser->parse(file_get_contents($file)));"


@dataclass
class Run:
    label: str
    command: str
    folder: Path
    peer: "Run | None" = None
    rounds: int = 15
    prepare: str = ""
    seconds: list[float] = field(default_factory=list)
    megabytes: float = 0

    def once(self, *wrapper: str) -> float:
        if self.prepare:
            subprocess.run(self.prepare, shell=True, check=True, cwd=self.folder)
        start = time.perf_counter()
        done = subprocess.run([*wrapper, *shlex.split(self.command)], cwd=self.folder, stdout=subprocess.DEVNULL, check=False)
        if done.returncode not in (0, 1):
            sys.exit(f"{self.label} failed with status {done.returncode}")
        return time.perf_counter() - start

    def warm_up(self) -> None:
        """Also takes the peak memory. A slow peer runs only this once."""
        with tempfile.NamedTemporaryFile("r") as report:
            seconds = self.once("time", "--quiet", "--format=%M", f"--output={report.name}")
            self.megabytes = int(report.read()) / 1000
        self.seconds = [seconds] if self.rounds == 1 else []


def measure(*runs: Run) -> None:
    """The commands take turns, so that a busy moment on the machine hits them all."""
    for run in runs:
        run.warm_up()
    for _ in range(max(run.rounds for run in runs)):
        for run in runs:
            if len(run.seconds) < run.rounds:
                run.seconds.append(run.once())
    for run in runs:
        median = statistics.median(run.seconds)
        ratio = f"{median / statistics.median(run.peer.seconds):.2f} x {run.peer.label}" if run.peer else ""
        print(f"{run.label:36}{median * 1000:9.1f} ms{run.megabytes:7.0f} MB  {ratio}", flush=True)


def targets(corpus: Path, _scratch: Path) -> None:
    """The runs that have a target."""
    ripgrep = Run("ripgrep", RIPGREP, corpus)
    php = Run("php -r ''", "php -r ''", corpus)
    qualify = Run("qualify, index included", CHECK, corpus, ripgrep)
    measure(ripgrep, qualify,
            Run("with --unknown", f"{CHECK} --unknown", corpus, qualify),
            Run("with --add-imports", f"{CHECK} --add-imports", corpus, qualify),
            Run("normalize", f"{CHECK} --mode normalize", corpus, ripgrep),
            php,
            Run("one file normalized", f"phpfqn --mode normalize --check --quiet {ONE_FILE}", corpus, php))


def peers(corpus: Path, _scratch: Path) -> None:
    ripgrep = Run("ripgrep", RIPGREP, corpus)
    measure(ripgrep,
            Run("PHP's tokenizer", f"php -d memory_limit=-1 -r {shlex.quote(TOKENIZE)}", corpus, ripgrep, 3),
            Run("ast-grep", "ast-grep run --lang php --no-ignore vcs --pattern 'use $A;' .", corpus, ripgrep, 1),
            Run("PHP-Parser, NameResolver", f"php -d memory_limit=-1 -r {shlex.quote(RESOLVE)}", corpus, ripgrep, 1))


def moving(corpus: Path, _scratch: Path) -> None:
    ripgrep = Run("ripgrep on php/", RIPGREP, corpus / "php")
    move = "phpfqn --quiet --no-cache --root . --move Illuminate/Support/Str Illuminate/Text/Strings"
    measure(ripgrep, Run("the diff of a move", move, corpus / "php", ripgrep))


def server(corpus: Path, _scratch: Path) -> None:
    """Each change adds or removes an unknown name. Every 100th also declares a class, which calls for a new index."""
    path = corpus / ONE_FILE
    text, uri = path.read_text("utf-8"), path.as_uri()
    client = Client(["phpfqn", "--server", "--mode", "qualify"], corpus)
    client.request("initialize", {"rootUri": corpus.as_uri(), "capabilities": {}})
    client.notify("textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": "php", "version": 0, "text": text}})
    findings = len(client.next_params("textDocument/publishDiagnostics")["diagnostics"])
    seconds: list[float] = []
    megabytes: list[str] = []
    for version in range(1, 10_001):
        change = {"text": f"{text}class Added{version // 100} {{}}\n{'new Missing;' * (version % 2)}"}
        start = time.perf_counter()
        client.notify("textDocument/didChange", {"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]})
        client.next_params("textDocument/publishDiagnostics", version=version)
        seconds.append(time.perf_counter() - start)
        client.passed.clear()
        if version % 2000 == 0:
            pages = int(Path(f"/proc/{client.process.pid}/statm").read_text("ascii").split()[1])
            megabytes.append(f"{pages * os.sysconf('SC_PAGE_SIZE') / 1e6:.0f}")
    client.close()
    print(f"{'diagnostics after a change':36}{statistics.median(seconds) * 1000:9.1f} ms  "
          f"{len(text.splitlines())} lines, {findings} findings; MB after each 2,000 changes: {', '.join(megabytes)}")


def copies(corpus: Path, scratch: Path) -> None:
    (scratch / "composer.json").write_text("{}")
    for number in range(10):
        subprocess.run(["cp", "-r", corpus, scratch / str(number)], check=True)
    os.sync()
    one = Run("one copy", CHECK, scratch / "0", None, 5)
    measure(one, Run("ten copies", CHECK, scratch, one, 5))


def growth(_corpus: Path, scratch: Path) -> None:
    """Extreme files, at a size and at ten times that size, rewritten with findings, a diff and the result check."""
    shapes: dict[str, tuple[int, Callable[[int], str]]] = {
        "operators": (300_000, lambda n: "A" + " . $a" * n + ";"),
        "calls": (300_000, lambda n: "A::a()" + "->b()" * n + ";"),
        "elseif": (10_000, lambda n: "if (1) {}\n" + "elseif (f()) { new A; }\n" * n),
        "imports": (50_000, lambda n: "".join(f"use L\\C{i};\n" for i in range(n)) + "".join(f"/** @C{i} */\n" for i in range(0, n, 2))),
        "findings on one line": (100_000, lambda n: "new Ä;" * n),
        "nested closures": (15, lambda n: ("f(function () { new A; " * n + "});" * n + "\n") * 200),
    }
    for name, (size, make) in shapes.items():
        runs: list[Run] = []
        for count in (size, size * 10):
            (scratch / f"{count}.php").write_text("<?php namespace N;\n" + make(count), "utf-8")
            command = f"sh -c 'exec phpfqn --check --diff {count}.php 2>/dev/null'"
            runs.append(Run(f"{count:,} {name}", command, scratch, runs[0] if runs else None, 3))
        measure(*runs)


def main(corpus: str, *chosen: str) -> None:
    parts = {part.__name__: part for part in (targets, peers, moving, server, copies, growth)}
    for name in chosen or parts:
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["XDG_CACHE_HOME"] = f"{scratch}/.cache"
            parts[name](Path(corpus), Path(scratch))


if __name__ == "__main__":
    main(*sys.argv[1:])
