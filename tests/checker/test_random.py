"""Random true certificates pass; cut short, starved of memory or mutated, none proves a falsehood.

The driver runs under ASan and UBSan, and any report of theirs fails the test.
"""
import unittest
from collections import Counter

from meaning import Certificate
from mutation import mutants
from prover import good_certificates
from running import LIMIT, UNREADABLE, VALID, WRONG, Request, check_all

GOOD = good_certificates(1000)


class RandomCertificates(unittest.TestCase):
    def test_true_ones_are_valid(self):
        for certificate, report in zip(GOOD, check_all(GOOD)):
            self.assertEqual(report.verdict, VALID, f"{certificate}\n{report.text}")
            self.assertTrue(Certificate(certificate).is_true(), certificate)

    def test_they_use_the_whole_format(self):
        for line in ("by mirrored claims", "merge", "next", "reverse", "behind", "place", "token",
                     "answer dead", "answer left", "answer right"):
            self.assertGreater(sum("\n" + line in certificate for certificate in GOOD), 5, line)

    def test_no_proper_prefix_is_valid(self):
        whole = GOOD[:30] + [GOOD[0].encode("utf-16")]
        prefixes = [text[:length] for text in whole for length in range(len(text))]
        for prefix, report in zip(prefixes, check_all(prefixes)):
            self.assertIn(report.verdict, (WRONG, UNREADABLE), prefix)

    def test_running_out_of_memory_anywhere_is_a_limit(self):
        for certificate in GOOD[:60]:
            sizes = [*range(1, 20000, 41), 1 << 24]
            reports = check_all(Request(certificate, max_memory=size) for size in sizes)
            self.assertEqual((reports[0].verdict, reports[-1].verdict), (LIMIT, VALID))
            for report in reports:
                if report != reports[-1]:
                    self.assertEqual(report.verdict, LIMIT)
                    self.assertIn("the memory limit was reached", report.text)

    def test_no_mutant_proves_a_false_claim(self):
        changed = sorted(set(mutants(GOOD, 40)) - set(GOOD))
        reports = check_all(changed)
        for mutant, report in zip(changed, reports):
            if report.verdict == VALID:
                self.assertTrue(Certificate(mutant, longest=3).is_true(), mutant)
        verdicts = Counter(report.verdict for report in reports)
        self.assertEqual(set(verdicts), {VALID, WRONG, UNREADABLE})
        self.assertGreater(min(verdicts.values()), 1000)

    def test_the_mutants_would_expose_a_weaker_checker(self):
        changed = mutants(GOOD[:200], 20)
        reports = check_all(changed, "claims, rules 2 and 3: a member of P is not covered")
        self.assertFalse(all(Certificate(mutant, longest=3).is_true()
                             for mutant, report in zip(changed, reports)
                             if report.verdict == VALID))


if __name__ == "__main__":
    unittest.main()
