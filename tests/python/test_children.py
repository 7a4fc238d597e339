"""The programs that gpdref starts lose nothing, and leave nothing behind."""

import os
import pty
import signal
import subprocess
import sys
import time
from xml.etree import ElementTree

import numpy as np
import pytest

import gpdref

AUDIT = "gpdref audit --polarisation unpolarised --sector ns- --order lo --xi 0.3 --rungs 1"


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return state.strip()[:1] not in ("", "Z")


def test_a_plot_that_cannot_be_written_whole_leaves_the_old_one(shell, tmp_path):
    line = "gpdref evolve --order lo --nmax 10 --x 0.1,0.2 --plot p.png"
    shell(line, cwd=tmp_path)
    good = (tmp_path / "p.png").read_bytes()
    shell(f"ulimit -f 4; ! {line}", cwd=tmp_path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [good]


def test_ctrl_c_between_two_children_leaves_no_folder(tmp_path):
    # The second case has its input written long after the first child has ended.
    audit = subprocess.Popen(
        "gpdref audit --x 0.0001:1:5000 -- false".split(),
        env=os.environ | {"TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while len(list(tmp_path.iterdir())) < 2:
        assert audit.poll() is None
        time.sleep(0.002)
    audit.send_signal(signal.SIGINT)
    assert audit.wait() == -signal.SIGINT
    assert not list(tmp_path.iterdir())


def test_a_time_out_ends_the_workers_of_a_wrapper(shell, tmp_path):
    (tmp_path / "worker").write_text("echo $$ >> pids; exec sleep 1000")
    line = f"{AUDIT} --timeout 0.5 -- sh -c 'timeout 2000 sh worker; true'"
    assert "time limit" in shell(line, cwd=tmp_path, status=1)
    pids = (tmp_path / "pids").read_text().split()
    assert pids
    assert not any(map(is_running, pids))


def test_an_audit_learns_how_a_child_ended_where_sigchld_is_ignored():
    done = subprocess.run(
        [*AUDIT.split(), "--", "sh", "-c", "exit 5"],
        preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN),
        capture_output=True,
        text=True,
    )
    assert "exited with status 5" in done.stdout


def test_a_missing_folder_for_temporary_files_is_refused(shell, tmp_path):
    line = f"TMPDIR=missing {AUDIT} -- sh -c 'ls > seen' 2>&1"
    assert "TMPDIR" in shell(line, cwd=tmp_path, status=2)
    assert not list(tmp_path.iterdir())


def test_a_code_that_asks_at_the_terminal_fails_at_once():
    script = "import os, sys; os.login_tty(int(sys.argv[1])); os.execvp(sys.argv[2], sys.argv[2:])"
    if not hasattr(os, "login_tty"):
        pytest.skip("it needs Python 3.11")
    ours, theirs = pty.openpty()
    words = [*AUDIT.split(), "--timeout", "20", "--", "sh", "-c", "read answer < /dev/tty"]
    subprocess.run([sys.executable, "-c", script, str(theirs), *words], pass_fds=[theirs])
    assert b"exited with status" in os.read(ours, 4096)
    for end in (ours, theirs):
        os.close(end)


def test_the_input_has_no_negative_x_whatever_the_code_answers():
    lowest = []

    def on_whole_support(columns, _):
        lowest.append(columns["x"].min())
        x = np.linspace(-0.97, 0.97, 40)
        return {"x": x, "quark": np.interp(abs(x), columns["x"], columns["quark"])}

    gpdref.audit(on_whole_support, polarisation="unpolarised", sector="ns-", order="lo", rungs=3)
    assert len(lowest) > 2
    assert min(lowest) >= 0


def test_each_case_in_junit_has_a_name_of_its_own(shell, tmp_path):
    shell("gpdref audit --rungs 1 --junit d.xml -- cat || true", cwd=tmp_path)
    cases = ElementTree.parse(tmp_path / "d.xml").findall(".//testcase")
    assert len({(case.get("classname"), case.get("name")) for case in cases}) == len(cases) > 20


def test_the_command_of_a_finding_keeps_a_line_break(shell, tmp_path):
    line = f"""{AUDIT} -- sh -c 'printf %s "$0" > seen' $'a\\nb\\n'"""
    repeat = shell(line, cwd=tmp_path, status=1).partition("To repeat: ")[2].splitlines()[0]
    (tmp_path / "seen").unlink()
    shell(repeat, cwd=tmp_path, status=1)
    assert (tmp_path / "seen").read_text() == "a\nb\n"


def test_latex_has_no_letter_that_it_cannot_set(shell):
    text = shell(f"{AUDIT} --format latex -- sh -c 'echo ξ ≤ α >&2; exit 1'", status=1)
    assert r"$\xi$ $\le$ $\alpha$" in text
    assert all(line.isascii() for line in text.splitlines() if not line.startswith("%"))
