"""Running the checker: the library through driver.c, or the installed program."""
import os
import struct
import subprocess
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("REPROVE_BUILD", ROOT / "build"))
VALID, WRONG, UNREADABLE, LIMIT = range(4)

Request = namedtuple("Request", "certificate statement max_memory", defaults=["", 0])
Report = namedtuple("Report", "verdict text answer")


class Crash(AssertionError):
    pass


def as_bytes(text):
    return text if isinstance(text, bytes) else text.encode("latin-1")


def check_all(requests, waived=None):
    """One Report for each Request, or for each bare certificate."""
    requests = [r if isinstance(r, Request) else Request(r) for r in requests]
    packed = b"".join(
        struct.pack("3I", len(r.certificate), len(r.statement), r.max_memory)
        + as_bytes(r.certificate) + as_bytes(r.statement) for r in requests)
    command = [BUILD / "tests/checker/checker-driver"] + ([waived] if waived else [])
    done = subprocess.run(command, input=packed, capture_output=True)
    reports, at = [], 0
    while at < len(done.stdout):
        verdict, length, answer = struct.unpack_from("2I8s", done.stdout, at)
        text = done.stdout[at + 16:at + 16 + length].decode("ascii")
        reports.append(Report(verdict, text, answer.rstrip(b"\0").decode()))
        at += 16 + length
    if done.returncode != 0:
        raise Crash(f"{requests[len(reports):][:1]}\n{done.stderr.decode()}")
    return reports


def check(request, waived=None):
    return check_all([request], waived)[0]


def run_program(*arguments, certificate="", program="reprove-check"):
    """The exit status, standard output and standard error."""
    done = subprocess.run([BUILD / program, *arguments], input=as_bytes(certificate),
                          capture_output=True)
    return done.returncode, done.stdout.decode(), done.stderr.decode()
