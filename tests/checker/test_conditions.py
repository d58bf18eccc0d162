"""Every condition in the checker's source is needed, and rejects what it should."""
import re
import unittest

from forgeries import FALSE_CLAIMS, MALFORMED, forgeries, spell_out
from meaning import Certificate
from running import ROOT, UNREADABLE, VALID, WRONG, Crash, Request, check

ANOTHER_QUESTION = "the certificate is about another question"
SOURCE = "".join(path.read_text() for path in sorted((ROOT / "checker").glob("*.c")))


def conditions(macro):
    messages = re.findall(macro + r'\([^;]*?,\s*"([^"]*)"\);', SOURCE)
    assert len(messages) == SOURCE.count(macro + "(")
    return sorted(messages)


class Conditions(unittest.TestCase):
    def assert_rejected(self, forgery, verdict):
        report = check(forgery.certificate)
        self.assertEqual((report.verdict, re.sub(r" \(on letter \d+\)", "", report.text)),
                         (verdict, f"line {forgery.line}: {forgery.message}\n"))
        return report

    def test_each_has_its_own_message_and_a_forgery(self):
        self.assertEqual(conditions("REQUIRE"), sorted([*FALSE_CLAIMS, ANOTHER_QUESTION]))
        self.assertEqual(conditions("EXPECT"), sorted(MALFORMED))

    def test_nothing_else_rejects(self):
        self.assertNotRegex(SOURCE, "CHECK_WRONG|CONDITION|fail.*CHECK_UNREADABLE")

    def test_a_false_claim_passes_only_if_its_condition_is_waived(self):
        for forgery in forgeries(FALSE_CLAIMS):
            with self.subTest(forgery):
                self.assertFalse(Certificate(forgery.certificate).is_true())
                self.assert_rejected(forgery, WRONG)
                self.assertEqual(check(forgery.certificate, forgery.message).verdict, VALID)

    def test_a_malformed_file_is_caught_by_its_condition(self):
        for forgery in forgeries(MALFORMED):
            with self.subTest(forgery):
                report = self.assert_rejected(forgery, UNREADABLE)
                try:
                    self.assertNotEqual(check(forgery.certificate, forgery.message), report)
                except Crash:
                    pass  # the condition was guarding an index

    def test_the_statement_must_be_the_one_given(self):
        certificate = spell_out("question match 3 97; answers; answer yes")
        statement = certificate[:certificate.index("answer yes")]
        for same in (statement, statement.strip(), statement.replace("\n", " \r\n\n")):
            self.assertEqual(check(Request(certificate, same)).verdict, VALID)
        self.assertEqual(check(Request(certificate.encode("utf-16"), statement)).verdict, VALID)
        for other in (statement.replace("3 97", "3 98"), statement.replace("3 97", "3 97 97"),
                      statement.replace("3 97", "3"), statement.replace("3 97", "3\n97"),
                      statement.replace("answers", ""), statement + "answer yes"):
            with self.subTest(other):
                request = Request(certificate, other)
                self.assertEqual(check(request)[:2], (WRONG, f"line 9: {ANOTHER_QUESTION}\n"))
                self.assertEqual(check(request, ANOTHER_QUESTION).verdict, VALID)


if __name__ == "__main__":
    unittest.main()
