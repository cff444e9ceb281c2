"""The time of the merge driver beside `git merge-file`: merge_driver.py CORPUS. scripts/bench provides the tools."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from bench import ONE_FILE, Run, measure

FILES = ("php/Illuminate/Routing/RouteCollection.php", ONE_FILE, "php/Illuminate/Database/Query/Builder.php")
ARGUMENTS = {"O": "base", "A": "result", "B": "theirs", "L": "7", "P": "a.php", "S": "base", "X": "ours", "Y": "theirs"}


def compare(label: str, source: Path, scratch: Path, driver: str) -> None:
    """Our side is qualified. Theirs edits each line that throws, so git has conflicts where the driver has none."""
    text = source.read_text()
    (scratch / "base").write_text(text)
    (scratch / "theirs").write_text(re.sub(r"(?m)^( +throw .*;)$", r"\1 // edited", text) + "// added\n")
    shutil.copy(source, scratch / "ours.php")
    subprocess.run(["phpfqn", "--in-place", "--quiet", "--no-cache", "ours.php"], cwd=scratch, check=True)
    (scratch / "driver").write_text(re.sub("%([OABLPSXY])", lambda found: ARGUMENTS[found[1]], driver))
    fresh = "cp ours.php result"
    subprocess.run(f"{fresh} && sh driver", shell=True, cwd=scratch, check=True)
    # git starts a shell for a driver, but the peer gets none. Its status is the number of conflicts.
    peer = Run("git merge-file", "git merge-file -q --ours result base theirs", scratch, None, 41, fresh)
    measure(peer, Run(f"{label}, {text.count(chr(10))} lines", "sh driver", scratch, peer, 41, fresh))


def main(corpus: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        install = "git init -q && phpfqn --install-merge-driver 2>/dev/null && git config merge.phpfqn.driver"
        driver = subprocess.check_output(install, shell=True, cwd=scratch, text=True)
        for path in FILES:
            compare("the driver", corpus / path, Path(scratch), driver)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
