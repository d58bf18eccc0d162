"""The verified checker and the C checker give the same verdict, in the same words."""
import os
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from forgeries import FALSE_CLAIMS, MALFORMED, forgeries
from mutation import mutants
from prover import good_certificates
from running import UNREADABLE, VALID, WRONG, check_all, run_program
from samples import documented_example

GOOD = good_certificates(500)

# These have larger alphabets than the tests' own prover uses.
QUESTIONS = [
    ["equiv", r"^\d{1,3}(\.\d{1,3}){3}$", r"(\d{1,3}\.?){4}"],
    ["equiv", "--search", r"\bcat\b", r"(?<!\w)cat(?!\w)"],
    ["subset", "-d", "python", r"(?i)select|insert|update", r"\w+"],
    ["overlap", r"[a-f0-9]{8}-[a-f0-9]{4}", r"((?!-).)*"],
    ["empty", "-X", r"(.*ab.*)&~(.*b.*)"],
    ["match", r"(?<!x)[a-z]+(?<=ing)", "stepping"],
    ["compile", "--stats", r"(?=.*[a-z])(?=.*\d)(?!.*qwerty).{4,9}"],
]


def run_verified(certificate):
    # Without the launcher, which small certificates do not need and which doubles the time.
    status, output, errors = run_program("-", certificate=certificate, program="theory/checker")
    return status, output + errors.removeprefix("reprove-check-coq: -: ")


class Agreement(unittest.TestCase):
    def assert_agree(self, certificates, verdicts):
        reports = check_all(certificates)
        self.assertEqual({report.verdict for report in reports}, verdicts)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            verified = list(pool.map(run_verified, certificates))
        for certificate, report, outcome in zip(certificates, reports, verified):
            self.assertEqual(outcome, report[:2], certificate)

    def test_true_certificates(self):
        self.assert_agree(GOOD, {VALID})

    def test_certificates_from_the_engine(self):
        certificates = []
        with tempfile.TemporaryDirectory() as folder:
            proof = Path(folder, "proof")
            for command, *operands in QUESTIONS:
                status, _, errors = run_program(command, "--proof", proof, *operands,
                                                program="reprove")
                self.assertIn(status, (0, 1), errors)
                certificates.append(proof.read_text())
        self.assert_agree(certificates, {VALID})
        self.assert_agree(mutants(certificates, 30), {VALID, WRONG, UNREADABLE})

    def test_certificates_stored_by_releases(self):
        stored = Path(__file__).parents[1].glob("release/*/*.proof")
        self.assert_agree([path.read_text() for path in stored], {VALID})

    def test_forgeries(self):
        self.assert_agree([forgery.certificate for forgery in forgeries(FALSE_CLAIMS)], {WRONG})
        self.assert_agree([forgery.certificate for forgery in forgeries(MALFORMED)], {UNREADABLE})

    def test_prefixes(self):
        whole, _ = documented_example()
        self.assert_agree([whole[:length] for length in range(len(whole))], {WRONG, UNREADABLE})

    def test_mutants(self):
        self.assert_agree(mutants(GOOD, 6), {VALID, WRONG, UNREADABLE})
