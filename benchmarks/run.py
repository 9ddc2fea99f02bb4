"""Measures every figure on the performance page: python benchmarks/run.py [NAME ...]"""

import compileall
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from duties import gearmotor_duties, plant_duties

import expert
import knowledge
import optimizer
from expert import Duty, Options
from expert.consultation import Setup
from optimizer.certify import certify
from optimizer.ranking import best_of_each_size
from optimizer.search import search_all

COMMAND = [str(Path(sys.executable).with_name("drivewright"))]
JOB = "recommend --power 7.5kW --speed 1450 --output-speed 480 --centre 600mm --machine conveyor"
INFEASIBLE = (
    "recommend --power 22kW --speed 300 --output-speed 100 --centre 400mm",
    "recommend --power 5kW --speed 1450 --ratio 6.8 --stages 1",
)
BARE_IMPORT = (
    "import collections.abc; collections.Mapping = collections.abc.Mapping; "
    "import numpy, click, experta; from pydantic import BaseModel"
)
WORST = {
    "No train fits": "--power 40kW --speed 1450 --output-speed 30 --centre 400",
    "Three stages of any type, by life": (
        "--power 0.5kW --speed 1450 --output-speed 30 --type any --stages 3 --rank life"
    ),
    "Any type within 25 % of the speed": (
        "--power 0.2 --speed 1450 --ratio 1.5 --type any --speed-tolerance 25 --book shigley"
    ),
}
EVERY_DESIGN = "--power 1kW --speed 1450 --ratio 2 --all --type any"
missed = []


def report(name, value, unit, most=None, least=None):
    met = (most is None or value <= most) and (least is None or value >= least)
    target = f"at most {most:g}" if most else f"at least {least:g}" if least else ""
    shown = float(f"{value:.3g}")
    print(f"| {name} | {shown:,g} {unit} | {target}{'' if met else ' (missed)'} |", flush=True)
    missed.extend([] if met else [name])


def seconds(function, *args):
    start = time.perf_counter()
    function(*args)
    return time.perf_counter() - start


def process(words):
    """Wall seconds, the peak MB of the largest process, and the output."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        # A small parent in between, since a child's peak starts from its parent's.
        launcher = (
            "import os, resource, subprocess, sys; subprocess.run(sys.argv[1:]); "
            "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
        )
        subprocess.run(
            [sys.executable, "-c", launcher, *words], stdout=output, stderr=subprocess.DEVNULL
        )
        took = time.perf_counter() - start
        output.seek(0)
        text, _, peak = output.read().decode().rstrip().rpartition("\n")
        return took, int(peak) / 1024, text


def wall(words):
    return seconds(lambda: subprocess.run(words, stdout=subprocess.DEVNULL))


def imported():
    """Seconds for the bare import, taken anew beside each measure, as a machine's speed drifts."""
    return statistics.median(wall([sys.executable, "-c", BARE_IMPORT]) for _ in range(5))


def in_imports(measure, *args):
    before, (took, peak, text) = imported(), measure(*args)
    return 2 * took / (before + imported()), peak, text


def worst():
    for name, job in WORST.items():
        took, peak, _ = in_imports(process, [*COMMAND, "recommend", *job.split()])
        report(name, took, "imports", 15)
        report("Its peak memory", peak, "MB", 400)
    took, peak, _ = in_imports(process, [*COMMAND, "recommend", *EVERY_DESIGN.split()])
    report("`--all` for 156,000 designs", took, "imports")
    report("Its peak memory", peak, "MB", 400)


def warm():
    duties, setup = [Duty(**duty) for duty in plant_duties(100)], Setup.of(None)
    duties = [duty for duty in duties if setup.advice(duty).ranking]
    problems = [setup.problem(duty) for duty in duties]
    searches = [
        seconds(lambda p: best_of_each_size(search_all(p)), problem) for problem in problems
    ]
    bare = imported()
    report("Warm chain search, median", statistics.median(searches) / bare, "imports", 0.05)
    for name, options, most in (("", None, 0.2), (" --type any", Options(type="any"), 0.35)):
        expert.recommend(duties[0], options)
        times = [seconds(expert.recommend, duty, options) for duty in duties]
        report(f"Warm `recommend{name}`, median", statistics.median(times) / bare, "imports", most)
    found = [search_all(problem)[0] for problem in problems]
    sample = [certify(best_of_each_size([each])[:1])[0].values for each in found[:20]] * 10
    engine = problems[0].families[0].design_engine
    fired = seconds(lambda: [engine.run(row) for row in sample]) / len(sample)
    searched = sum(searches) / sum(each.searched for each in found)
    report("Search against firing experta on each candidate", fired / searched, "×", least=100)


def gearmotors():
    setup = Setup.of(Options(book="practice"))
    advice = [setup.advice(Duty(**duty)) for duty in gearmotor_duties(1000)]
    winners = [each.ranking[0] for each in advice if each]
    plain = [w for w in winners if w.value("strands") == 1 and 15 <= w.value("small_teeth") <= 25]
    for name, some, least in (
        ("answered", winners, 97),
        ("on one strand, 15 to 25 teeth", plain, 70),
    ):
        report(f"Gearmotor duties {name}", 100 * len(some) / len(advice), "%", least=least)


def command():
    for package in (expert, optimizer, knowledge):  # as an installed wheel has them
        compileall.compile_dir(Path(package.__file__).parent, quiet=1)
    lines = [[sys.executable, "-c", BARE_IMPORT], COMMAND + JOB.split()]
    lines.append([*lines[1], "--type", "roller-chain"])
    runs = [list(map(wall, lines)) for _ in range(21)]
    bare, whole, chains_only = map(statistics.median, zip(*runs, strict=True))
    report("Bare import of NumPy, pydantic, click and experta", 1000 * bare, "ms")
    report("The README's command, with its second opinion", whole / bare, "imports", 1.8)
    report("The same with `--type roller-chain`", chains_only / bare, "imports", 1.5)
    report("Its peak memory", process(COMMAND + JOB.split())[1], "MB", 150)
    slowest = max(
        statistics.median(wall(COMMAND + job.split()) for _ in range(5)) for job in INFEASIBLE
    )
    report("An infeasible duty, start-up included", slowest / bare, "imports", 5)


def trains():
    for stages, output, most in ((2, 60, 10), (3, 15, 15)):
        jobs = (
            f"recommend --power {kw} --speed 1450 --output-speed {output}" for kw in (0.5, 2, 5)
        )
        report(
            f"A {stages}-stage train, whole command",
            max(wall(COMMAND + j.split()) for j in jobs) / imported(),
            "imports",
            most,
        )


def batch_of(count, *options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plant.csv")
        with path.open("w", newline="") as file:
            writer = csv.DictWriter(file, list(plant_duties(2)[1]))
            writer.writeheader()
            writer.writerows(plant_duties(count))
        return process([*COMMAND, "batch", str(path), *options])


def batches():
    (thousand, _, _), (ten_thousand, peak, _) = (
        in_imports(batch_of, n, "--format", "csv") for n in (1000, 10_000)
    )
    report("`batch` of 1,000 duties", thousand, "imports", 25)
    report("10,000 duties over 1,000", ten_thousand / thousand, "×", 11)
    report("Peak memory of the largest process for 10,000", peak, "MB", 500)


def standardise():
    took, _, text = in_imports(batch_of, 100, "--standardise", "--format", "json")
    report("100 duties standardised", took, "imports", 35)
    report("Their gap to the bound", json.loads(text)["standardisation"]["gap_pct"], "%", 1)


if __name__ == "__main__":
    print(f"Python {sys.version.split()[0]}, {os.cpu_count()} cores\n")
    print("| Measure | Now | Target |\n|---|--:|---|")
    for part in (command, warm, gearmotors, trains, worst, batches, standardise):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
    sys.exit(bool(missed))
