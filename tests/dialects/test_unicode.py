"""Compares every Unicode property, named class and case pair with the real engines.

Each dialect's profile lists what to try. The names include many that no engine knows.
"""

import os
import unittest
from pathlib import Path

import judges
from profiles import Trial, chosen_profiles

BUILD = Path(os.environ["REPROVE_BUILD"])


class Unicode(unittest.TestCase):
    def check(self, dialect: str, trial: Trial) -> None:
        patterns, words, flags, may_differ = trial
        faults = []
        differing: set[str] = set()
        accepted = 0
        with judges.reprove(BUILD, dialect) as ours, judges.real_engine(BUILD, dialect) as theirs:
            ours.set_words(words)
            theirs.set_words(words)
            for pattern in patterns:
                our, their = ours.ask("full", pattern, flags), theirs.ask("full", pattern, flags)
                self.assertEqual(our.kind, their.kind, pattern)
                if our.kind != "ok":
                    continue
                accepted += 1
                if wrong := judges.differences(words, our.text, their.text):
                    differing.update(wrong)
                    faults.append(f"{pattern}: " + " ".join(map(ascii, wrong[:12])))
        print(f"{dialect}: {accepted} sets, on {len(words)} characters; {len(differing)} differ")
        self.assertLessEqual(len(differing), len(words) * may_differ, "\n".join(faults))
        self.assertFalse([word for word in differing if word.isascii()], "\n".join(faults))
        self.assertGreater(accepted, len(patterns) / 5)

    def test_each_dialect(self) -> None:
        for profile in chosen_profiles():
            for number, trial in enumerate(profile.unicode_trials()):
                with self.subTest(profile.dialect, trial=number):
                    self.check(profile.dialect, trial)


if __name__ == "__main__":
    unittest.main()
