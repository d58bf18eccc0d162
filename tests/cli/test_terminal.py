"""What a person at a terminal sees: colour, progress, and Ctrl-C."""

import fcntl
import os
import pty
import select
import signal
import subprocess
import termios
import unittest

from command import BUILD, CommandTest

ENDLESS = ["empty", "((a{1000}){1000}){1000}b", "--max-memory", "8G"]
PROGRESS = rb"\r[a-z ]+: \d+ s(, \d+ MiB)?\x1b\[K"


class Terminal(CommandTest):
    def start(self, *arguments, stdin=None, stdout=None, **variables):
        """Runs the command in the foreground of a new terminal, whose other end is returned."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.process = subprocess.Popen(
            [BUILD / "reprove", *arguments],
            stdin=stdin or theirs,
            stdout=stdout or theirs,
            stderr=theirs,
            env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables},
            start_new_session=True,
            preexec_fn=lambda: (
                signal.signal(signal.SIGINT, signal.SIG_DFL),
                fcntl.ioctl(2, termios.TIOCSCTTY, 0),
            ),
        )
        os.close(theirs)
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        return ours

    def read(self, terminal, until=None):
        seen = b""
        while not (until and until in seen) and select.select([terminal], [], [], 120)[0]:
            try:
                seen += os.read(terminal, 4096)
            except OSError:  # the command has ended
                break
        return seen

    def endless_input(self, line):
        source = subprocess.Popen(["yes", line], stdout=subprocess.PIPE)
        self.addCleanup(source.communicate)
        self.addCleanup(source.kill)
        return source.stdout

    def test_colour(self):
        self.assertIn(b"\x1b[", self.read(self.start("equiv", "a", "a")))
        for variables in {"NO_COLOR": "1"}, {"TERM": "dumb"}:
            seen = self.read(self.start("equiv", "a", "a", **variables))
            self.assertEqual(seen, b"equivalent\r\n")

    def test_ctrl_c_ends_the_work_and_leaves_the_old_file(self):
        old = self.file("old.proof", "old")
        terminal = self.start(*ENDLESS, "--proof", old)
        self.assertRegex(self.read(terminal, b"\x1b[K"), PROGRESS)
        os.write(terminal, b"\x03")
        self.assertEqual(self.process.wait(), -signal.SIGINT)
        self.assertEqual((os.listdir(self.folder), old.read_text()), (["old.proof"], "old"))

    def test_progress_is_gone_before_the_result(self):
        seen = self.read(self.start("grep", "-c", "b", "--timeout", "1.5", "/dev/zero"))
        self.assertRegex(seen, b"^(" + PROGRESS + rb")+\r\x1b\[K[^\r]*time limit")

    def test_many_short_jobs_show_progress(self):
        rules = self.file("a.rules", "A a\\n")
        for arguments, line in (["scan", "-f", rules], "a"), (["batch"], '["empty", "a"]'):
            with open(os.devnull, "wb") as nowhere:
                terminal = self.start(*arguments, stdin=self.endless_input(line), stdout=nowhere)
            self.assertRegex(self.read(terminal, b"\x1b[K"), PROGRESS)
            self.process.kill()

    def test_no_progress_among_results_or_off_a_terminal(self):
        seen = self.read(self.start("grep", "b", "--timeout", "1.3", "/dev/zero", NO_COLOR="1"))
        self.assertEqual(seen, b"error: the time limit was reached\r\n")
        done = self.expect(3, "grep", "-c", "b", "--timeout", "1.3", "/dev/zero")
        self.assertEqual(done.err, "error: the time limit was reached\n")


if __name__ == "__main__":
    unittest.main()
