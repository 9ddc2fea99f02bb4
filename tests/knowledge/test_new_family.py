"""A family needs its own folder and one line."""

import shutil
import subprocess
import sys

from tests.helpers import ROOT

FAMILY = """
from dataclasses import replace

from knowledge.chain.stock import with_assumed_sprockets
from knowledge.common.user_catalogue import UserCatalogue
from knowledge.common.basis import RatingBasis
from knowledge.data import read_table
from knowledge.slow_chain import DOUBLE_PITCH

fixed = {"series": "", "strands": 1.0, "remark": "", **RatingBasis("published", "a test").columns}
rows = read_table("toy_chain/sizes", text="section")
stock = with_assumed_sprockets(
    [row | fixed | {"designation": row["section"]} for row in rows], UserCatalogue()
)
TOY = replace(DOUBLE_PITCH, name="toy-chain", catalogue=lambda _given: stock)
"""
SIZES = """section,pitch_mm,roller_mm,inner_width_mm,width_mm,mass_kg_m,tensile_kn,source
TOY1,25.4,8,8,18,0.4,14,TOY-MAKER
"""
SCRIPT = """
from click.testing import CliRunner
from expert.cli import main
for line in (
    "recommend --power 0.1 --speed 30 --ratio 2 --type toy-chain -o toy.html",
    "check TOY1 --teeth 19/38 --links 100 --speed 30",
    "diagnose noise --size TOY1",
    "rules slow-drive",
):
    result = CliRunner().invoke(main, line, catch_exceptions=False)
    print(result.exit_code, any(word in result.stdout for word in ("TOY1", "toy-chain", "slack")))
"""


def test_a_new_family_is_searched_checked_drawn_and_described(tmp_path):
    for package in ("expert", "optimizer", "knowledge"):
        shutil.copytree(ROOT / package, tmp_path / package)
    tables = tmp_path / "knowledge" / "toy_chain" / "tables"
    tables.mkdir(parents=True)
    (tables.parent / "__init__.py").write_text(FAMILY)
    (tables / "sizes.csv").write_text(SIZES)
    (tables / "sources.csv").write_text("source,work\nTOY-MAKER,A test's own figures\n")
    registry = tmp_path / "knowledge" / "registry.py"
    line = '    "toy-chain": Home("toy_chain:TOY"),\n'
    registry.write_text(registry.read_text().replace('    "layout": H', f'{line}    "layout": H'))
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT], capture_output=True, text=True, cwd=tmp_path
    )
    assert (done.stdout, done.stderr) == ("0 True\n" * 4, "")
