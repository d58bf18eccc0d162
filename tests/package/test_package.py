"""What a packager and a user of the library get. `./dev test package` runs this."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from command import BUILD, PROJECT

CLIENT = PROJECT / "examples/route_linter.c"


def shell(*command, status=0, **options):
    done = subprocess.run(command, text=True, capture_output=True, **options)
    assert done.returncode == status, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


class Package(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        shell("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", cls.folder)
        (cls.deb,) = cls.folder.glob("*.deb")
        shell("dpkg-deb", "-x", cls.deb, cls.folder / "root")
        cls.prefix = cls.folder / "root/usr"
        (cls.library,) = cls.prefix.glob("lib*/**/libreprove.so")
        cls.environment = {
            **os.environ,
            "PATH": f"{cls.prefix / 'bin'}:{os.environ['PATH']}",
            "LD_LIBRARY_PATH": str(cls.library.parent),
            "PKG_CONFIG_PATH": str(cls.library.parent / "pkgconfig"),
        }

    def script(self, text):
        return shell("bash", "-ec", text, env=self.environment, cwd=self.folder)

    def assert_lints(self, program):
        self.assertEqual(
            shell(program, "/a.", "/.b", status=1, env=self.environment),
            'routes 1 and 2 both take "/ab"\n',
        )

    def test_the_main_job(self):
        self.assertIn(
            "verified",
            self.script("reprove equiv '(a|b)*' '(a*b*)*' --proof proof && reprove-check proof"),
        )

    def test_dependencies(self):
        depends = shell("dpkg-deb", "--field", self.deb, "Depends")
        self.assertEqual(
            sorted(part.split()[0] for part in depends.split(",")),
            ["libc6", "libcsv3", "libexpat1", "libgmp10", "libjansson4", "libyaml-0-2"],
        )

    def test_the_programs_use_the_system_libraries(self):
        self.assertIn("libgmp.so", shell("objdump", "-p", self.prefix / "bin/reprove"))
        self.assertIn("libc.so", shell("objdump", "-p", self.prefix / "bin/reprove-check"))

    def test_cmake_installs_the_same_files(self):
        def files(prefix):
            return sorted(path.relative_to(prefix) for path in prefix.rglob("*"))

        shell("cmake", "--install", BUILD, "--prefix", self.folder / "installed")
        self.assertEqual(files(self.folder / "installed"), files(self.prefix))

    def test_clients_built_against_a_release_run_with_this_library(self):
        headers = list(PROJECT.glob("tests/release/*/reprove.h"))
        self.assertTrue(headers)
        for header in headers:
            for name in "route_linter", "grader", "matcher":
                self.script(
                    f"cc -Wall -Werror -I '{header.parent}' -o {name} "
                    f"'{PROJECT}/examples/{name}.c' $(pkg-config --libs reprove)"
                )
            self.assert_lints(self.folder / "route_linter")
            self.assertEqual(self.script("./grader '(0 + 1(01*0)*1)*'"), "correct\n")
            self.assertEqual(self.script("./matcher 'a+' aa b"), "aa\n")

    def test_the_build_with_libc_alone(self):
        build = self.folder / "alone"
        options = ["-DREPROVE_LIBC_ONLY=ON", "-DREPROVE_WERROR=ON", "-DCMAKE_BUILD_TYPE=None"]
        options.append("-DREPROVE_THREADS=OFF")
        shell("cmake", "-S", PROJECT, "-B", build, *options)
        shell("cmake", "--build", build, "-j", str(os.cpu_count()))
        needed = re.findall(r"NEEDED +(\S+)", shell("objdump", "-p", build / "libreprove.so"))
        self.assertEqual(needed, ["libc.so.6"])
        program = build / "reprove"
        self.assertEqual(shell(program, "equiv", "--verify", "a+", "aa*"), "equivalent\n")
        self.assertIn("dead", shell(program, "audit", "-j2", "-f", "-", input="a*\na\n", status=1))
        for status, arguments in [
            (2, ["words", "--count", "a"]),
            (2, ["empty", "--input-format=json", "-f", "-"]),
            (2, ["empty", "--input-format=jff", "-f", "-"]),
            (0, ["batch"]),
        ]:
            printed = shell(program, "--json", *arguments, status=status, input="[]")
            self.assertRegex(printed, '"unsupported".*(GMP|Jansson|Expat)')

    def test_the_shared_library_exports_the_header(self):
        self.assertRegex(shell("objdump", "-p", self.library), r"SONAME +libreprove\.so\.1\n")
        header = "".join(path.read_text() for path in self.prefix.glob("include/*.h"))
        self.assertEqual(
            sorted(shell("nm", "-Dj", "--defined-only", self.library).split()),
            sorted(re.findall(r"^RP_API [^(]*?(\w+)\(", header, re.M)),
        )

    def test_the_static_library_takes_no_other_names(self):
        names = shell("nm", "-gj", "--defined-only", self.library.with_suffix(".a")).split()
        self.assertEqual(
            [name for name in names if not name.startswith("rp_") and name[-1] != ":"], []
        )

    def test_pkg_config(self):
        for compiler, options in [("cc", ""), ("c++ -x c++", ""), ("cc -static", "--static")]:
            self.script(
                f"{compiler} -Wall -Wextra -Werror -o client '{CLIENT}' "
                f"$(pkg-config {options} --cflags --libs reprove)"
            )
            self.assert_lints(self.folder / "client")

    def test_a_client_can_verify(self):
        for compiler, options in [("cc", ""), ("c++ -x c++", ""), ("cc -static", "--static")]:
            self.script(
                f"{compiler} -Wall -Wextra -Werror -o verified '{PROJECT}/examples/verified.c' "
                f"$(pkg-config {options} --cflags --libs reprove)"
            )
            self.assertIn("verified", self.script("./verified 'a+' 'a*'"))

    def build_clients(self, name, option):
        build = self.folder / name
        shell(
            "cmake",
            "-S",
            Path(__file__).with_name("client"),
            "-B",
            build,
            f"-DCLIENT={CLIENT}",
            option,
        )
        shell("cmake", "--build", build, "-j", str(os.cpu_count()))
        self.assert_lints(build / "in_c")
        self.assert_lints(build / "in_cxx")

    def test_find_package(self):
        self.build_clients("found", f"-DCMAKE_PREFIX_PATH={self.prefix}")

    def test_fetch_content(self):
        """From a repository of the files as they are now, committed or not."""
        copy = self.folder / "repository"
        for part in "include", "src", "report", "checker", "cmake":
            shutil.copytree(PROJECT / part, copy / part)
        shutil.copy(PROJECT / "CMakeLists.txt", copy)
        self.script(
            "cd repository && git init -qb main && git add . && "
            "git -c user.name=test -c user.email=test@localhost commit -qm test"
        )
        self.build_clients("fetched", f"-DREPROVE_URL=file://{copy}")

    def test_manual_pages(self):
        for name, text in ("reprove", "--alphabet CLASS"), ("reprove-check", "failing step"):
            page = self.prefix / f"share/man/man1/{name}.1"
            self.assertIn(
                text, self.script(f"groff -k -ww -man -Tutf8 -P-cbou '{page}' 2>warnings")
            )
            self.assertEqual((self.folder / "warnings").read_text(), "")

    def test_completions(self):
        share = self.prefix / "share"
        for line, expected in [
            ("eq", "equiv"),
            ("compile --stat", "--stats"),
            ("equiv -d dj", "django"),
        ]:
            self.assertEqual(
                self.script(
                    f". '{share}/bash-completion/completions/reprove'; "
                    f"COMP_WORDS=(reprove {line}); "
                    f'COMP_CWORD={len(line.split())}; _reprove reprove; '
                    f'echo "${{COMPREPLY[@]}}"'
                ).split(),
                [expected],
            )
            offered = shell(
                "zsh",
                "-fc",
                "_describe() { print -l -- $choices }; "
                f"words=(reprove {line}); CURRENT={len(line.split()) + 1}; "
                f"complete() {{ . '{share}/zsh/vendor-completions/_reprove' }}; complete",
                env=self.environment,
            )
            self.assertIn(expected, [choice.split(":")[0] for choice in offered.splitlines()])


if __name__ == "__main__":
    unittest.main()
