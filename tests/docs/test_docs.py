"""Every command shown in the docs and in --help is run, and must print what is shown.

In a console block, `$ ` starts a command and `> ` continues it. The other lines are its output, in
which a line `...` stands for any lines. A page's blocks share a folder that holds examples/.
"""

import os
import re
import shutil
import subprocess
import textwrap
import unittest

from command import BUILD, PROJECT, CommandTest, run


def steps_of(block):
    steps = []
    for line in block.splitlines():
        if line.startswith("$ "):
            steps.append([line[2:], []])
        elif is_continuation(steps[-1], line):
            steps[-1][0] += "\n" + line[2:]
        else:
            steps[-1][1].append(line)
    return steps


def is_continuation(step, line):
    """A table's first row also starts with `>`, but never directly follows its command."""
    return not step[1] and (line == ">" or line.startswith("> "))


class Docs(CommandTest):
    def follow(self, name, blocks):
        folder = self.folder / name
        shutil.copytree(PROJECT / "examples", folder / "examples")
        environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
        for command, expected in (step for block in blocks for step in steps_of(block)):
            with self.subTest(page=name, command=command):
                printed = subprocess.run(["bash", "-c", command], cwd=folder, env=environment,
                                         stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                         stderr=subprocess.STDOUT, timeout=120, text=True).stdout
                if printed and not printed.endswith("\n"):
                    printed += "\n"
                shape = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + r"\n"
                                for line in expected)
                if not re.fullmatch(shape, printed):
                    self.assertEqual(printed.splitlines(), expected)

    def test_pages(self):
        shown = 0
        for page in [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]:
            blocks = re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S)
            self.follow(page.stem, blocks)
            shown += len(blocks)
        self.assertGreater(shown, 0)

    def test_help_starts_with_a_true_example(self):
        listing = "".join(re.findall(r"^Commands.*:\n((?:.+\n)+)", run("--help").out, re.M))
        names = [line.split()[0] for line in listing.splitlines()]
        self.assertIn("equiv", names)
        for name in names:
            text = run(name, "--help").out
            self.assertTrue(text.startswith("Example:\n"), name)
            self.follow(name, [textwrap.dedent(text[len("Example:\n"):].split("\nUsage:")[0])])

    def test_links_lead_somewhere(self):
        for page in [PROJECT / "README.md", *(PROJECT / "docs").glob("*.md")]:
            prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", page.read_text(), flags=re.M | re.S)
            for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")


if __name__ == "__main__":
    unittest.main()
