"""No case may pass against a program that does no work."""

import dataclasses
import runpy
import shlex
from concurrent.futures import ThreadPoolExecutor

from support import CHECKOUT, ProjectTest, posix_only

RUNNER = runpy.run_path(str(CHECKOUT / "tests/run-cases"))
CASES = [case for path in sorted(CHECKOUT.glob("tests/cases/*.cases")) for case in RUNNER["read_cases"](path)]
# A case that waits for something from a running phpfqn would wait for the runner's whole limit.
PATIENCE_IN_SECONDS = 10


@posix_only
class CasesCanFail(ProjectTest):
    def passing(self, cases, status):
        stub = self.write("stub", f"#!/bin/sh\nexit {status}\n")
        stub.chmod(0o755)

        def passes(case):
            # `timeout` also ends what the command has started, and its status 124 fails the case.
            command = f"exec timeout {PATIENCE_IN_SECONDS} bash -c {shlex.quote(case.command)}"
            return RUNNER["run"](dataclasses.replace(case, command=command), stub, "\n") is None

        self.assertTrue(cases)
        with ThreadPoolExecutor(8) as pool:
            return [case.title for case, passed in zip(cases, pool.map(passes, cases), strict=True) if passed]

    def test_a_case_that_passes_without_cause_is_found(self):
        cases = [RUNNER["Case"]("idle", "phpfqn --in-place ."), RUNNER["Case"]("error", "phpfqn gone.php", status=2)]
        self.assertEqual((self.passing(cases, 0), self.passing(cases, 2)), (["idle"], ["error"]))

    def test_none_passes_if_the_program_does_nothing(self):
        self.assertEqual(self.passing(CASES, 0), [], "add a name or a file that is rewritten or reported")

    def test_none_passes_if_the_program_always_fails(self):
        self.assertEqual(self.passing(CASES, 2), [], "require the words of the error, or of the output")

    def test_each_that_expects_an_error_requires_its_words(self):
        self.assertEqual([case.title for case in CASES if case.status == 2 and not case.stderr], [])
