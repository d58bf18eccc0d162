"""Building and running C programs from tests."""

import subprocess

from command import CommandTest

STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"]


class CompilingTest(CommandTest):
    def tool(self, *command, status=0, stdin=b""):
        done = subprocess.run(command, cwd=self.folder, input=stdin, capture_output=True,
                              timeout=600, check=False)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stderr.decode()[:3000]}")
        return done.stdout.decode()
