"""`-o` and the standard streams, when the surroundings are awkward."""

import os
import stat
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.helpers import ROOT, flat, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's devices")
COMMAND = [sys.executable, "-c", "from expert.cli import run; run()"]
CHECK = "check 50-1 --teeth 19/57 --links 114 --speed 1450 --power"


@pytest.fixture
def plant(tmp_path):
    (path := tmp_path / "plant.csv").write_text("name,power,speed,ratio,area\nFan,2,1450,2,n\n")
    return path


def in_shell(script, *words):
    """The script runs the command as "$@"."""
    words = ["sh", "-c", script, "sh", *COMMAND, *map(str, words)]
    return subprocess.run(words, capture_output=True, text=True, cwd=ROOT)


def test_the_file_is_written_though_nobody_reads_the_output(plant, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    words = [*COMMAND, "batch", plant, "-o", tmp_path / "k.xlsx"]
    done = subprocess.run(words, stdout=writer, stderr=subprocess.PIPE, cwd=ROOT)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
    assert load_workbook(tmp_path / "k.xlsx")["Drives"]["A2"].value == "Fan"


@pytest.mark.parametrize("redirect", ["2>&-", "2>/dev/full"])
@pytest.mark.parametrize(("power", "status"), [("5kW", 0), ("90kW", 1), ("lots", 2), ("", 2)])
def test_the_status_does_not_depend_on_standard_error(redirect, power, status):
    done = in_shell(f'"$@" {redirect}', *f"{CHECK} {power}".split())
    assert (done.returncode, "50-1" in done.stdout) == (status, status < 2)


def test_the_file_is_written_with_both_streams_closed(plant, tmp_path):
    done = in_shell('"$@" >&- 2>&-', "batch", plant, "-o", tmp_path / "k.csv")
    assert (done.returncode, "Fan" in (tmp_path / "k.csv").read_text()) == (0, True)


@pytest.mark.parametrize("words", ["--help", "--version", "rules --format json"])
def test_full_standard_output_gets_one_message(words):
    done = in_shell('"$@" >/dev/full', *words.split())
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "cannot be written" in done.stderr


@pytest.mark.parametrize("kind", ["xlsx", "json"])
def test_a_disk_that_fills_keeps_the_old_file_and_the_answer(kind, plant, tmp_path):
    (old := tmp_path / f"k.{kind}").write_text("old")
    done = in_shell('ulimit -f 1; PYTHONDONTWRITEBYTECODE=1 "$@"', "batch", plant, "-o", old)
    assert (done.returncode, done.stderr.count("Error"), old.read_text()) == (2, 1, "old")
    assert "cannot be written" in flat(done.stderr)
    assert "Fan" in done.stdout
    assert set(tmp_path.iterdir()) == {plant, old}


def test_a_workbook_needs_no_temporary_file(plant, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert run("batch", plant, "-o", tmp_path / "k.xlsx").exit_code == 0
    assert load_workbook(tmp_path / "k.xlsx")["Drives"].freeze_panes == "B2"


@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_link_is_followed_and_the_mode_is_kept(mode, plant, tmp_path):
    (real := tmp_path / "real.csv").write_text("old")
    real.chmod(mode)
    (link := tmp_path / "link.csv").symlink_to("real.csv")
    assert run("batch", plant, "-o", link).exit_code == 0
    assert (link.readlink(), stat.S_IMODE(real.stat().st_mode)) == (Path("real.csv"), mode)
    assert "Fan" in real.read_text()


def test_a_link_may_lead_to_a_new_file(plant, tmp_path):
    (link := tmp_path / "link.csv").symlink_to("new.csv")
    assert run("batch", plant, "-o", link).exit_code == 0
    assert (tmp_path / "new.csv").stat().st_mode == plant.stat().st_mode


@pytest.mark.parametrize(
    ("to", "said"),
    [("plant.csv", "is an input"), ("link.csv", "is not a file"), ("pipe", "is not a file")],
)
def test_a_link_to_what_must_not_be_replaced_is_refused(to, said, plant, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (link := tmp_path / "link.csv").symlink_to(to)
    result = run("batch", plant, "-o", link)
    assert (result.exit_code, said in flat(result.stderr)) == (2, True)
