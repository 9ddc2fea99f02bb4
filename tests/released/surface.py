"""What programs can rely on, as data. To freeze a release: python -m tests.released.surface"""

import inspect
import json
import re
import shlex
import shutil
import tempfile
from contextlib import chdir
from pathlib import Path

from click.testing import CliRunner
from pydantic import BaseModel

import expert
from expert.cli import main
from expert.web.app import create_app

HERE = Path(__file__).parent
ONE_OF_EACH_FAMILY = (
    "check 50-1 --teeth 19/57 --links 114 --power 5kW --speed 1450",
    "check 50-1 --teeth 19/57 --links 114 --power 5kW --speed 1450 --book shigley",
    "check B --pulleys 140/280 --centre 600mm --power 3kW --speed 1450",
    "check SPZ --pulleys 100/200 --centre 600mm --power 3kW --speed 1450",
    "recommend --type timing-belt --power 3kW --speed 1450 --ratio 2",
    "recommend --type flat-belt --power 3kW --speed 1450 --ratio 2",
    "recommend --type round-belt --power 0.1kW --speed 1450 --ratio 2",
    "recommend --type double-pitch --power 0.2kW --speed 40 --ratio 2",
    "recommend --type bush-chain --power 0.1kW --speed 60 --ratio 2",
)


def _kind(option):
    if getattr(option, "is_flag", False):
        return "flag"
    return "repeatable" if option.multiple or option.nargs < 0 else "value"


def options():
    return {
        name: {
            spelling if spelling.startswith("-") else "ARGUMENT": _kind(option)
            for option in main.get_command(None, name).params
            for spelling in option.opts
        }
        for name in main.list_commands(None)
    }


def exported():
    """For each name, the fields of a model, or the arguments of a function in their order."""
    names = {}
    for name in expert.__all__:
        thing = getattr(expert, name)
        if not inspect.isclass(thing):
            arguments = inspect.signature(thing).parameters.values()
            names[name] = [
                f"{a.name} {a.kind.name} {'needed' if a.default is a.empty else 'optional'}"
                for a in arguments
            ]
        elif issubclass(thing, BaseModel):
            names[name] = {key: field.is_required() for key, field in thing.model_fields.items()}
        else:
            names[name] = {}
    return names


def routes():
    paths = create_app().openapi()["paths"]
    return sorted(f"{method.upper()} {path}" for path in paths for method in paths[path])


def json_fields(value, path=""):
    """The path of every field. The names inside these mappings are data, or may change."""
    if isinstance(value, list):
        return {path, *(field for item in value for field in json_fields(item, path))}
    if not isinstance(value, dict) or path.endswith(("figures", "premises", "order", "extra")):
        return {path}
    return {path, *(f for key, item in value.items() for f in json_fields(item, f"{path}/{key}"))}


def outcome(line):
    """A command's exit code, and the fields of its JSON and the columns of its CSV."""
    if "--help" in line:
        shown = CliRunner().invoke(main, shlex.split(line))
        return {"exit": shown.exit_code, "json": "", "csv": ""}
    table, as_json, as_csv = (
        CliRunner().invoke(main, [*shlex.split(line), *form], catch_exceptions=False)
        for form in ([], ["--format", "json"], ["--format", "csv"])
    )
    fields = json_fields(json.loads(as_json.stdout)) if as_json.stdout else set()
    columns = as_csv.stdout.partition("\n")[0]
    return {"exit": table.exit_code, "json": " ".join(sorted(fields)).strip(), "csv": columns}


def order_labels(line):
    """The labels of the first design's `order`, which are fields like any other."""
    answer = json.loads(CliRunner().invoke(main, [*shlex.split(line), "--format", "json"]).stdout)
    return list((answer.get("design") or answer["designs"][0])["order"])


def freeze(root):
    folder = HERE / expert.__version__
    manual = "\n".join(page.read_text(encoding="utf-8") for page in sorted(root.glob("docs/*.md")))
    lines = [*re.findall(r"(?m)^drivewright (.*)", manual), "recommend --power 0 --speed 1450"]
    shutil.copytree(root / "examples", folder / "examples", dirs_exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        shutil.copytree(root / "examples", "examples")
        commands = {line: outcome(line) for line in lines}
    surface = {
        "options": options(),
        "exported": exported(),
        "routes": routes(),
        "commands": commands,
        "python": re.findall(r"(?s)```python\n(.*?)```", manual),
    }
    (folder / "surface.json").write_text(json.dumps(surface, indent=1) + "\n")
    orders = {line: order_labels(line) for line in ONE_OF_EACH_FAMILY}
    (folder / "orders.json").write_text(json.dumps(orders, indent=1) + "\n")


if __name__ == "__main__":
    freeze(Path(expert.__file__).parent.parent)
