"""The verified checker and the C checker give the same verdict, in the same words."""
import os
import unittest
from concurrent.futures import ThreadPoolExecutor

from forgeries import FALSE_CLAIMS, MALFORMED, forgeries
from mutation import mutants
from prover import good_certificates
from running import UNREADABLE, VALID, WRONG, check_all, run_program

GOOD = good_certificates(500)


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

    def test_forgeries(self):
        self.assert_agree([forgery.certificate for forgery in forgeries(FALSE_CLAIMS)], {WRONG})
        self.assert_agree([forgery.certificate for forgery in forgeries(MALFORMED)], {UNREADABLE})

    def test_prefixes(self):
        self.assert_agree([GOOD[6][:length] for length in range(len(GOOD[6]))], {WRONG, UNREADABLE})

    def test_mutants(self):
        self.assert_agree(mutants(GOOD, 6), {VALID, WRONG, UNREADABLE})
