"""Portuguese: the catalogues are whole, the right one is chosen, and its terms are read back."""

import gettext
import json
import re

import pytest
from click.testing import CliRunner

import expert
from expert import Duty, Options, questions
from expert.cli import main
from expert.inputs.options import TYPES
from expert.inputs.part_names import in_the_readers_words
from expert.inputs.quantities import OneOf
from expert.inputs.symptoms import SYMPTOMS, read_symptoms
from expert.locale import of_the_terminal, speaking
from knowledge.books.book import BOOKS
from knowledge.messages import _, joined, translated
from tests import catalogues, extraction
from tests.helpers import ROOT, flat, run, run_json

LANGUAGES = ["pt", "pt-BR"]
CHECK = "check 60 --teeth 19/57 --links 110 --speed 300 --power 2.5"
KEPT = re.compile(r"\{[^{}]*\}|%\(\w+\)s|</?\w+[^<>]*>|(?<![\w-])--[a-z][a-z-]*")
"""Arguments, markup and options."""


def stored(locale):
    return catalogues.read(catalogues.path(locale, "po"))


def in_locale(locale, line):
    environment = {"LANGUAGE": None, "LC_ALL": None, "LC_MESSAGES": None, "LANG": locale}
    return CliRunner().invoke(main, line, catch_exceptions=False, env=environment)


def test_every_message_has_a_translation():
    ours = stored("pt")
    template = catalogues.read(ROOT / extraction.TEMPLATE)
    assert [english for english in template if not all(ours.get(english, [""]))] == []
    assert stored("pt_BR").keys() <= ours.keys() == template.keys()


@pytest.mark.parametrize("locale", ["pt", "pt_BR"])
def test_each_translation_has_the_arguments_of_its_message(locale):
    def kept(text):
        return set(KEPT.findall(text)), text.count("["), text.count("]")

    messages = stored(locale).items()
    assert [e for e, theirs in messages if list(map(kept, e)) != list(map(kept, theirs))] == []


@pytest.mark.parametrize("locale", ["pt", "pt_BR"])
def test_the_compiled_catalogue_is_current(locale):
    with catalogues.path(locale, "mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    for english, theirs in stored(locale).items():
        last = compiled.ngettext(*english, 2) if english[1:] else compiled.gettext(*english)
        assert last == theirs[-1], "run: python -m tests.generated"


@pytest.mark.parametrize(
    ("environment", "language"),
    [
        ({"LANG": "pt_PT.UTF-8"}, "pt"),
        ({"LANG": "pt_BR.UTF-8"}, "pt-BR"),
        ({"LANG": "pt_AO"}, "pt"),
        ({"LANG": "de_DE.UTF-8"}, "en"),
        ({"LANG": "pt_PT", "LC_ALL": "en_GB"}, "en"),
        ({"LANG": "de_DE", "LANGUAGE": "fr:pt_BR:en"}, "pt-BR"),
        ({"LC_ALL": "C", "LANGUAGE": "pt"}, "en"),
        ({"LANG": "pt_BR.UTF-8", "LANGUAGE": "de"}, "en"),
        ({"LANG": "pt_BR.UTF-8", "LANGUAGE": "C:pt"}, "en"),
    ],
)
def test_the_terminal_follows_the_locale(environment, language, monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, environment.get(name, ""))
    assert of_the_terminal() == language


@pytest.mark.parametrize("encoding", ["cp1250", "cp437", "ascii"])
@pytest.mark.parametrize("words", ["--help", "check --help", "--no-such-option"])
def test_help_is_legible_in_a_code_page_that_lacks_our_letters(encoding, words):
    result = CliRunner(encoding).invoke(main, f"--lang pt {words}", catch_exceptions=False)
    assert result.exit_code == (0 if "help" in words else 2)
    assert b"\\xe3" not in result.stdout_bytes + result.stderr_bytes


def test_lang_and_then_the_defaults_file_come_before_the_locale(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "veio" in in_locale("pt_PT.UTF-8", CHECK).stdout
    assert "shaft" in in_locale("pt_PT.UTF-8", f"{CHECK} --lang en").stdout
    assert "veio" in in_locale("en_GB.UTF-8", f"--lang pt {CHECK}").stdout
    (tmp_path / "drivewright.toml").write_text('lang = "pt-BR"\n')
    assert "carga no eixo" in flat(in_locale("pt_PT.UTF-8", CHECK).stdout)
    assert "Opções" in in_locale("en_GB.UTF-8", "lift --help").stdout


@pytest.mark.parametrize("form", ["json", "csv"])
def test_json_and_csv_change_language_only_when_asked(form):
    line = f"{CHECK} --format {form}"
    assert in_locale("pt_PT.UTF-8", line).stdout == run(line).stdout
    assert "dentes" in run(f"{line} --lang pt").stdout


def test_keys_and_codes_never_change():
    english, theirs = (run_json(f"{CHECK} --lang {lang}")["design"] for lang in ("en", "pt"))
    assert theirs["order"].keys() == english["order"].keys()
    for field in ("type", "outcome", "lubrication", "parts", "centre_mm"):
        assert theirs[field] == english[field]


def test_python_changes_language_only_when_asked(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "pt")
    duty = Duty(power=2, speed=900, ratio=2)
    assert "teeth" in expert.recommend(duty).designs[0].summary
    assert "dentes" in expert.recommend(duty, Options(lang="pt")).designs[0].summary


def test_the_rows_of_a_long_list_are_in_its_language_in_every_process(tmp_path):
    rows = "".join(f"60,19/57,110,{300 + n},1\n" for n in range(101))
    (tmp_path / "plant.csv").write_text(f"Chain,Teeth,Links,Speed,Power\n{rows}")
    result = expert.batch(tmp_path / "plant.csv", Options(lang="pt"), jobs=2)
    assert {row.design.summary for row in result.rows} == {"19/57 dentes, 110 elos"}


def test_figures_have_decimal_commas():
    message = _("{by_mm}; {count:,}; {share:g}", by_mm=12.5, count=12_345, share=0.25)
    with speaking("pt"):
        assert str(message) == "12,5 mm; 12\xa0345; 0,25"


@pytest.mark.parametrize("line", ["recommend --pwer 3", "check --speed", "recomend", "check a b"])
def test_a_bad_command_line_is_named_in_portuguese(line):
    result = run(f"--lang pt {line}")
    assert result.exit_code == 2
    assert result.stderr.startswith("Erro: ")
    assert not re.search(r"\b(is|the|no such|needs|option)\b", result.stderr, re.IGNORECASE)


@pytest.mark.parametrize("locale", ["pt", "pt_BR"])
def test_a_lead_keeps_the_space_that_parts_it_from_its_text(locale):
    messages = stored(locale).items()
    assert [e for e, theirs in messages if e[0].endswith(": ") != theirs[0].endswith(": ")] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_summary_of_a_command_is_cut_short(language):
    assert not re.search(r"(?m)\w,?\.\.\.$", run(f"--lang {language} --help").stdout)


def test_semicolons_part_figures_that_have_decimal_commas():
    with speaking("pt"):
        assert str(joined(["19", "25,4", "38,1"])) == "19; 25,4; 38,1"
        assert str(joined(["19", "25"])) == "19, 25"


def test_three_decimals_after_a_comma_are_read_where_thousands_are_not_likely():
    assert "10B" in run("identify --pitch 15,875mm --lang pt").stdout
    assert "10B" in run("identify --pitch 15,875mm").stdout
    assert run("recommend --power 1,500 --speed 900 --ratio 2 --lang pt").exit_code == 2
    line = "check 60 --teeth 19/57 --lang pt --centre"
    assert "Escreva 615,8750 ou 615875" in flat(run(f"{line} 615,875").stderr)
    assert "615,9 mm" in run(f"{line} 615,8750").stdout


@pytest.mark.parametrize(
    ("line", "ours", "theirs"),
    [
        ("check 35 --teeth 10/60 --speed 3600 --drum", "860mm round", "860mm de perímetro"),
        ("recommend --power 2 --speed 900 --ratio 2 --rank life --budget", "none", "sem limite"),
    ],
)
def test_the_words_that_the_help_quotes_are_read(line, ours, theirs):
    assert theirs in flat(run("recommend --help --lang pt").stdout)
    assert run_json(f"{line} '{theirs}'") == run_json(f"{line} '{ours}'")


def _choices():
    models = {Options, *(t.model for n in questions.NAMES for t in questions.named(n).takes)}
    readers = (reader for model in models for reader in model.readers().values())
    return [TYPES, *(reader for reader in readers if isinstance(reader, OneOf))]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_term_that_is_printed_is_read_back(language):
    with speaking(language):
        terms = [(reader, name, translated(name)) for reader in _choices() for name in reader.names]
        symptoms = {name: translated(name) for name in SYMPTOMS.names}
        books = {name: translated(name) for name in BOOKS}
    assert [(name, term) for reader, name, term in terms if reader(term, "") != name] == []
    assert [t for name, t in symptoms.items() if read_symptoms(t.split(), "") != (name,)] == []
    for name, term in books.items():
        assert json.loads(run(f"{CHECK} --format json --book '{term}'").stdout)["book"] == name


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("family", ["roller-chain", "v-belt", "timing-belt", "flat-belt"])
def test_a_price_list_may_name_parts_as_we_print_them(language, family, tmp_path):
    duty = Duty(power=5, speed=1450, ratio=2)
    design = expert.recommend(duty, Options(type=family, top=1)).designs[0]
    with speaking(language):
        names = [in_the_readers_words(part.name) for part in design.parts]
    assert not {part.name for part in design.parts} & set(names)
    rows = "".join(f"{name};10\n" for name in names)
    (tmp_path / "preços.csv").write_text(f"peça;preço\n{rows}", encoding="utf-8")
    priced = expert.recommend(duty, Options(type=family, top=1, prices=tmp_path / "preços.csv"))
    assert priced.file_notes == ()
    assert priced.designs[0].cost <= 10 * sum(part.quantity for part in design.parts) + 1e-6
