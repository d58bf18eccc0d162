"""no_skips, against what the real test runners print."""

import subprocess
import sys
import unittest

from command import PROJECT, CommandTest

UNITTEST = """import sys, unittest
class Test(unittest.TestCase):
    def test_runs(self): pass
    @unittest.skipIf(sys.argv[1] == "true", "asked to")
    def test_may_skip(self): pass
unittest.main(argv=["test"])
"""
CMOCKA = """#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <cmocka.h>
static int skips;
static void may_skip(void **state) { if (skips) skip(); }
int main(int count, char **arguments) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(may_skip)};
    skips = arguments[1][0] == 't';
    return cmocka_run_group_tests(tests, NULL, NULL);
}
"""
NODE = 'require("node:test")("may skip", {skip: process.argv[2] === "true"}, () => {});'


class NoSkips(CommandTest):
    def status(self, *command):
        return subprocess.run([PROJECT / "tests/support/no_skips", *command], cwd=self.folder,
                              capture_output=True).returncode

    def check(self, *command):
        self.assertEqual(self.status(*command, "false"), 0)
        self.assertEqual(self.status(*command, "true"), 1)

    def test_unittest(self):
        self.check(sys.executable, self.file("test.py", UNITTEST))

    def test_cmocka(self):
        subprocess.run(["cc", self.file("test.c", CMOCKA), "-lcmocka"], cwd=self.folder, check=True)
        self.check("./a.out")

    def test_node(self):
        for reporter in "spec", "tap":
            self.check("node", f"--test-reporter={reporter}", self.file("test.js", NODE))

    def test_script(self):
        self.check("sh", "-c", '! $0 || echo "skipped: asked to"')

    def test_within_ctest(self):
        script = self.file("test.py", UNITTEST)
        for skips, status in ("false", 0), ("true", 1):
            self.file("CTestTestfile.cmake", f'add_test(t "{sys.executable}" "{script}" {skips})')
            self.assertEqual(self.status("ctest"), status)

    def test_a_failure_stays_one(self):
        self.assertEqual(self.status("sh", "-c", "exit 3"), 3)


if __name__ == "__main__":
    unittest.main()
