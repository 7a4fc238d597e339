import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import gpdref

# Each would take many minutes.
ENDLESS = [
    lambda: gpdref.evolve(nmax=900, solution="exact", digits=100),
    lambda: gpdref.evolve(nmax=900, solution="exact", digits=100, threads=1),
    lambda: gpdref.operator(nmax=1500),
    lambda: gpdref.golden.check(),
]


@pytest.mark.parametrize("call", ENDLESS)
def test_another_thread_runs_and_ctrl_c_stops_the_work(call):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.4, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert gpdref.tabulate("alphas", model="les-houches", q2=2).alphas[0] == 0.35


def test_calls_from_threads_give_their_serial_results():
    def run(digits):
        functions = {"densities": {"gluon": lambda x: (1 - x) ** 5}} if digits == 8 else {}
        return gpdref.evolve(nmax=30, x=[0.3, 0.7], digits=digits, **functions)

    precisions = [8, 20, 200, 8, 60, 20]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(run, precisions)) == [run(digits) for digits in precisions]


@pytest.mark.parametrize(
    "options", ["nmax=10", "nmax=1000", "nmax=50, densities={'gluon': lambda x: (1 - x) ** 5}"]
)
def test_python_may_exit_while_a_daemon_thread_computes(options):
    script = f"""import gpdref, threading, time
def work():
    while True:
        gpdref.evolve(x=0.3, {options})
threading.Thread(target=work, daemon=True).start()
time.sleep(0.3)
"""
    assert subprocess.run([sys.executable, "-B", "-c", script]).returncode == 0


def test_another_thread_runs_while_a_table_is_written(tmp_path):
    """Opening a named pipe waits for its reader, which is a thread that needs the GIL."""
    os.mkfifo(tmp_path / "pipe.csv")
    script = """import gpdref, pathlib, threading
table = gpdref.evolve(nmax=3, x=0.3)
pipe = pathlib.Path("pipe.csv")
threading.Timer(0.2, lambda: print(pipe.read_text())).start()
table.write(pipe)
"""
    command = [sys.executable, "-B", "-c", script]
    assert "quark_error" in subprocess.check_output(command, cwd=tmp_path, text=True, timeout=60)
