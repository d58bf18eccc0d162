"""The command under tight limits of the system, and with what it inherits from its parent."""

import json
import os
import resource
import signal
import unittest

from command import CommandTest


def limited(kind, kibibytes):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (kibibytes << 10, kibibytes << 10))}


class System(CommandTest):
    def test_a_small_job_fits_in_a_small_address_space(self):
        for kind in resource.RLIMIT_AS, resource.RLIMIT_DATA:
            for kibibytes in range(24_000, 100_000, 8_000):
                with self.subTest(kind=kind, kibibytes=kibibytes):
                    size = self.json(
                        0, "compile", "[ab]*a[ab]{13}", "--stats", **limited(kind, kibibytes)
                    )
                    self.assertEqual(size["states"], 2**14)

    def test_a_failing_dot_is_seen_with_sigchld_ignored(self):
        self.file("dot", "#!/bin/sh\necho no layout >&2\nexit 1\n").chmod(0o755)
        old = self.file("a.svg", "old")
        for limit in [], ["--timeout=100"]:
            done = self.expect(
                2, "compile", "a", "-o", old, *limit,
                env={**os.environ, "PATH": str(self.folder)},
                preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN),
            )
            self.assertIn("dot failed: no layout", done.err)
            self.assertEqual(old.read_text(), "old")

    def test_batch_refuses_deep_json_on_a_small_stack(self):
        lines = ["[" * 2000 + "]" * 2000, '["\\\\",' + '{"a":' * 2000, "[" * 100_000]
        lines.append(json.dumps(["match", "-d", "literal", *['"' + "[{" * 1000] * 2]))
        text = "\n".join(lines).encode()
        done = self.expect(0, "batch", "-j2", stdin=text, **limited(resource.RLIMIT_STACK, 128))
        *refusals, answer = map(json.loads, done.out.splitlines())
        self.assertEqual([each["error"]["kind"] for each in refusals], ["usage"] * 3)
        self.assertEqual(answer, {"answer": True})


if __name__ == "__main__":
    unittest.main()
