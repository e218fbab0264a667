"""What only a real process shows: imports, pipes, encodings, terminals and signals."""

import os
import select
import signal
import subprocess
import sys

import pytest

from tests.cli.support import ENDLESS, run_process, started

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def modules_after(*words):
    script = "import sys, verified_roots.cli as c; c.main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True, check=True)
    return set(done.stderr.split())


def test_the_cubic_loads_nothing_heavy():
    loaded = modules_after("solve", "x^3 - 2x - 5", "--certificate", "c.json")
    assert "flint" in loaded
    assert not loaded & {"mpmath", "numpy", "sympy", "matplotlib", "tqdm", "multiprocessing", "concurrent"}
    unused = "checker", "batch", "export", "solvers.search", "solvers.elimination", "solvers.complex"
    assert not loaded & {f"verified_roots.{name}" for name in unused}


@pytest.mark.parametrize("words", [["--help"], ["check", "c.json"]])
def test_help_and_check_do_without_flint(words):
    assert "flint" not in modules_after(*words)


def test_standard_input_and_a_terminal_that_has_only_ascii():
    ascii_only = os.environ | {"PYTHONIOENCODING": "ascii"}
    code, out, err = run_process("solve", "--file", "-", input="α² = 9".encode("utf-16"), env=ascii_only)
    assert (code, err) == (0, "") and out.isascii() and " = -3" in out


@posix
@pytest.mark.parametrize("words", [["--help"], ["solve", "x^2 = 2", "--certificate", "c.json"]])
def test_a_closed_pipe_ends_quietly_and_costs_no_file(words):
    reader, writer = os.pipe()
    os.close(reader)
    with started(*words, stdout=writer, env=os.environ | {"PYTHONUNBUFFERED": ""}) as process:
        os.close(writer)
        assert (process.stderr.read(), process.wait()) == (b"", 141)
    assert os.path.exists("c.json") == ("c.json" in words)


@posix
def test_a_terminal_gets_a_progress_bar_and_ctrl_c_leaves_nothing():
    import fcntl
    import struct
    import termios

    screen, terminal = os.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))

    def shown(seconds):
        return os.read(screen, 1 << 16) if select.select([screen], [], [], seconds)[0] else b""

    with started("solve", ENDLESS, "--certificate", "c.json", stderr=terminal) as process:
        seen = b""
        while b"[00:" not in seen:
            more = shown(60)
            assert more
            seen += more
        process.send_signal(signal.SIGINT)
        assert (process.stdout.read(), process.wait()) == (b"", -signal.SIGINT)
    assert b"Traceback" not in seen + shown(0) and os.listdir() == []
    os.close(screen)
    os.close(terminal)


def test_a_pipe_gets_no_progress_bar():
    code, _, err = run_process("solve", "sin(1/x)", "--in", "[0,1]", "--timeout", "1.3")
    assert (code, err) == (3, "")
