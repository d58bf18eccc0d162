"""reprove-check as a user meets it: its options, encodings, printed claims and limits."""
import os
import tempfile
import unittest
from pathlib import Path

from forgeries import spell_out
from running import LIMIT, UNREADABLE, VALID, WRONG, check, run_program
from samples import EXPLOSION, PRINTED, about, documented_example, large_certificates, tower

PROGRAM = os.environ.get("REPROVE_CHECKER", "reprove-check")
EXAMPLE, EXAMPLE_CLAIM = documented_example()


def run(*arguments, certificate=""):
    return run_program(*arguments, certificate=certificate, program=PROGRAM)


class Program(unittest.TestCase):
    def test_the_documented_example_from_a_file(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "example.cert")
            path.write_text(EXAMPLE)
            self.assertEqual(run(path), (VALID, EXAMPLE_CLAIM, ""))

    def test_copies_that_other_tools_have_touched(self):
        loose = "\n" + EXAMPLE.replace(" ", "  ").replace("\n", " \r\n\r\n") + "\r\n"
        for encoding in ("ascii", "utf-8-sig", "utf-16-le", "utf-16-be"):
            for text in (EXAMPLE, loose if "16" not in encoding else "\ufeff" + loose):
                with self.subTest(encoding):
                    self.assertEqual(run("-", certificate=text.encode(encoding)),
                                     (VALID, EXAMPLE_CLAIM, ""))

    def test_printed_claims(self):
        for certificate, claim in PRINTED:
            self.assertEqual(run("-", certificate=certificate), (VALID, claim, ""))

    def test_huge_terms_are_cut_off(self):
        _, claim, _ = run("-", certificate=about(tower("cat {0} {0}", 100)))
        self.assertIn(f"A = {'a' * 1000}... (cut off)\n", claim)
        _, claim, _ = run("-", certificate=about(tower("cat {} 4", 300)))
        self.assertIn("A = <too deep to show>", claim)

    def test_a_wrong_certificate_prints_no_claim(self):
        wrong = spell_out("question match 3 97; question empty 4; answers; answer yes; answer yes; "
                          "by claims; set 4; set; claim 0 1; start 0; qed")
        self.assertEqual(run("-", certificate=wrong), (WRONG, "", (
            f"{PROGRAM}: -: line 16: claims, rules 2 and 3: a member of P is not covered "
            "(on letter 1)\n")))

    def test_help_and_version(self):
        self.assertRegex(run("--help")[1], f"^usage: {PROGRAM} ")
        self.assertRegex(run("--version")[1], rf"^{PROGRAM} \d+\.\d+\.\d+\n$")

    def test_bad_usage_is_never_success(self):
        for arguments in ([], ["-", "-"], ["--fast", "-"], ["-", "--timeout"], ["/"],
                          ["--timeout", "soon", "-"], ["--timeout", "-1", "-"],
                          ["--max-memory", "0", "-"], ["--max-memory=2Q", "-"], ["--", "--help"]):
            with self.subTest(arguments):
                status, output, errors = run(*arguments, certificate=EXAMPLE)
                self.assertEqual((status, output), (UNREADABLE, ""))
                self.assertNotEqual(errors, "")
        self.assertEqual(run("-")[0], UNREADABLE)

    def test_limits(self):
        self.assertEqual(run("--max-memory=1G", "--timeout=60", "-", certificate=EXAMPLE)[0], VALID)
        for option, reason in (("--max-memory=20M", "memory limit"), ("--max-memory=1K", "memory"),
                               ("--timeout=0.05", "time limit")):
            status, output, errors = run(option, "-", certificate=EXPLOSION)
            self.assertEqual((status, output), (LIMIT, ""))
            self.assertIn(reason, errors)

    def test_depth_and_length_do_not_overflow_the_stack(self):
        for name, certificate in large_certificates(deep=30_000, long=1_000_000):
            with self.subTest(name):
                self.assertEqual(run("-", certificate=certificate)[::2], (VALID, ""))


class Library(unittest.TestCase):
    def test_the_report_has_the_last_answer(self):
        reports = [check(certificate) for certificate, _ in PRINTED]
        self.assertEqual([report.answer for report in reports],
                         ["no", "no", "no", "yes", "yes", "live", "tokens"])
        self.assertEqual([report.text for report in reports], [claim for _, claim in PRINTED])


if __name__ == "__main__":
    unittest.main()
