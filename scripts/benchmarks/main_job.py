"""The figures that the main job is held to: main_job.py CORPUS. scripts/bench provides the tools."""

import os
import re
import resource
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from bench import CHECK, ONE_FILE, RIPGREP, Run, measure


def writing(corpus: Path, scratch: Path) -> None:
    """sed rewrites the files that phpfqn would change, with one process for each core, and each an equal share."""
    findings = subprocess.run(["phpfqn", "--check", "."], cwd=corpus, capture_output=True, text=True, check=False)
    changing = dict.fromkeys(line.split(":")[0] for line in findings.stdout.splitlines())
    (scratch / "changing").write_text("\n".join(changing))
    cores = len(os.sched_getaffinity(0))
    xargs = rf"xargs -a changing -d '\n' -P {cores} -n {len(changing) // (cores * 8) + 1}"
    fresh = f"rm -rf copy && cp -r {shlex.quote(str(corpus))} copy && sync"
    sed = Run("sed -i on every core", f"{xargs} env -C copy sed -i s/function/function/", scratch, None, 7, fresh)
    measure(sed, Run("qualify in place", "phpfqn --in-place --quiet --no-cache copy", scratch, sed, 7, fresh))


def cold(corpus: Path, scratch: Path) -> None:
    measure(Run("check, no cache", CHECK, corpus))
    profile = scratch / "callgrind.out"
    callgrind = ["valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={profile}"]
    size = sum(path.stat().st_size for path in corpus.rglob("*.php") if path.is_file())
    for label, options in (("check, one thread", "--quiet"), ("the same, printing each finding", "")):
        Run(label, f"phpfqn --check --no-cache -j1 {options} .", corpus).once(*callgrind)
        total = re.search(r"^(?:summary|totals): (\d+)", profile.read_text(), re.M)
        if not total:
            sys.exit("callgrind wrote no total")
        print(f"{label:36}{int(total[1]) / size:9.1f} instructions a byte", flush=True)


def warm(corpus: Path, scratch: Path) -> None:
    """The clean project is a qualified copy, old enough for the cache to trust."""
    clean = scratch / "clean"
    subprocess.run(["cp", "-r", corpus, clean], check=True)
    subprocess.run(["phpfqn", "--in-place", "--quiet", "--no-cache", "."], cwd=clean, check=True)
    os.sync()
    time.sleep(2)
    ripgrep = Run("ripgrep", RIPGREP, clean, None, 41)
    unchanged = Run("clean and unchanged", "phpfqn --check --quiet .", clean, ripgrep, 41)
    measure(ripgrep, unchanged, Run("one file, warm", f"phpfqn --check --quiet {ONE_FILE}", clean, ripgrep, 41))


def processor_seconds(command: list[str], folder: Path) -> float:
    """With those of the processes that it starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, cwd=folder, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def staged(corpus: Path, scratch: Path) -> None:
    start, copy = scratch / "staged", scratch / "staged-copy"
    for path in sorted((corpus / "php").rglob("*.php"))[:3000]:
        (start / path.relative_to(corpus)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, start / path.relative_to(corpus))
    subprocess.run("git init -q && git add -A", shell=True, cwd=start, check=True)
    seconds: dict[str, list[float]] = {".": [], "--staged": []}
    for argument in [*seconds] * 3:
        shutil.rmtree(copy, ignore_errors=True)
        subprocess.run(["cp", "-a", start, copy], check=True)
        subprocess.run(["git", "update-index", "-q", "--refresh"], cwd=copy, check=True)
        seconds[argument].append(processor_seconds(["phpfqn", "--in-place", "--quiet", "--no-cache", argument], copy))
    plain, hook = map(statistics.median, seconds.values())
    print(
        f"{'3,000 staged files, processor time':36}{hook * 1000:9.1f} ms  {hook / plain:.2f} x --in-place", flush=True
    )


def main(corpus: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CACHE_HOME"] = f"{scratch}/.cache"
        for part in (writing, cold, warm, staged):
            part(corpus, Path(scratch))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
