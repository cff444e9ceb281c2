"""The figures that the main job is held to: main_job.py CORPUS EARLIER_PHPFQN. scripts/bench provides the tools."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from bench import CHECK, ONE_FILE, Run, measure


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


def warm(corpus: Path, scratch: Path, earlier: str) -> None:
    """The clean project is a qualified copy, old enough for the cache to trust. Each binary has a cache of its own."""
    subprocess.run(["cp", "-r", corpus, scratch / "clean"], check=True)
    subprocess.run(["phpfqn", "--in-place", "--quiet", "--no-cache", "clean"], cwd=scratch, check=True)
    os.sync()
    time.sleep(2)
    for label, path, folder in (("clean and unchanged", ".", scratch / "clean"), ("one file, warm", ONE_FILE, corpus)):
        before, after = (
            shlex.join(["env", f"XDG_CACHE_HOME={scratch}/{cache}", binary, "--check", "--quiet", path])
            for cache, binary in (("earlier-cache", earlier), ("cache", "phpfqn"))
        )
        peer = Run("the earlier commit", before, folder, None, 41)
        measure(peer, Run(label, after, folder, peer, 41))


def main(corpus: Path, earlier: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CACHE_HOME"] = f"{scratch}/.cache"
        writing(corpus, Path(scratch))
        cold(corpus, Path(scratch))
        warm(corpus, Path(scratch), earlier)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
