"""Long lists and long rankings; interrupts, and output that cannot be written."""

import csv
import io
import os
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from expert import workers
from expert.advising import recommending as question
from tests.helpers import JOB, ROOT, flat, recommend, run, run_json

COMMAND = [sys.executable, "-m", "expert"]
on_posix = pytest.mark.skipif(os.name != "posix", reason="it needs signals and a terminal")


def a_long_list(tmp_path, rows):
    lines = (f"{1 + row / 1000:.4f},1450,2.5\n" for row in range(rows))
    (path := tmp_path / "plant.csv").write_text("power,speed,ratio\n" + "".join(lines))
    return path


def test_a_ranking_written_in_lots_is_the_same_ranking(monkeypatch):
    line = f"recommend {JOB} --all"
    whole = run_json(line), run(line, "--format", "csv").stdout
    monkeypatch.setattr(question, "_LOT", 100)
    assert (run_json(line), run(line, "--format", "csv").stdout) == whole
    rows = list(csv.DictReader(io.StringIO(whole[1])))
    assert len(rows) == whole[0]["feasible"] > 300
    assert f"\n{len(rows)} " in run(line).stdout


def test_too_many_designs_to_list_are_refused(monkeypatch):
    monkeypatch.setattr(question, "MOST_STREAMED", 100)
    result = run(f"recommend {JOB} --all")
    assert (result.exit_code, "can be listed is 100" in flat(result.output)) == (2, True)


def test_a_search_in_portions_gives_the_same_answer(monkeypatch):
    duty = {"power": 3, "speed": 1450, "ratio": 2.5, "type": "any"}
    whole = recommend(**duty)
    monkeypatch.setattr("optimizer.space.ROWS_AT_ONCE", 5000)
    assert recommend(**duty) == whole


def test_workers_do_every_item_once():
    assert sorted(workers.each(abs, range(-500, 0), 3)) == [(n, -n) for n in range(-500, 0)]


def test_a_script_with_no_main_guard_can_use_several_processes(tmp_path):
    path = a_long_list(tmp_path, 120)
    (script := tmp_path / "script.py").write_text(
        f"import expert\nprint(len(expert.batch({str(path)!r}, jobs=2).rows))"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, env=environment)
    assert (done.stdout, done.stderr) == ("120\n", "")


@on_posix
def test_a_terminal_sees_progress_and_ctrl_c_leaves_nothing_behind(tmp_path):
    path, (screen, terminal) = a_long_list(tmp_path, 20_000), os.openpty()
    words = [*COMMAND, "batch", path, "-o", tmp_path / "result.xlsx"]
    # A test run that a shell put in the background hands down an ignored Ctrl-C.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        words, stderr=terminal, cwd=ROOT, start_new_session=True, preexec_fn=heed
    ) as process:
        os.close(terminal)
        shown = b""
        while b" of 20,000" not in shown:
            shown += os.read(screen, 1000)
        os.killpg(process.pid, signal.SIGINT)
    os.close(screen)
    assert (process.returncode, list(tmp_path.iterdir())) == (130, [path])
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a device that is always full")
def test_a_full_disk_gets_a_message():
    with Path("/dev/full").open("w") as full:
        words = [*COMMAND, "recommend", *JOB.split()]
        done = subprocess.run(words, stdout=full, stderr=subprocess.PIPE, text=True, cwd=ROOT)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "cannot be written" in done.stderr


def test_an_output_that_cannot_be_written_is_found_before_the_work(tmp_path, monkeypatch):
    def refuse(_path, _content):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "write_bytes", refuse)
    result = run(f"recommend {JOB} -o", tmp_path / "report.html")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "Permission denied" in flat(result.stderr)
