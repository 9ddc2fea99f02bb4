"""One duty under one set of options: the problem that it poses, and how answers are worded."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from expert.inputs.book import read_book
from expert.inputs.choice import choice_of, kept, unsized_case
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.givens import givens
from expert.inputs.options import Options
from expert.locale import speaking
from expert.results import Countershaft, Design
from expert.wording import context
from expert.wording.designs import as_a_stage, design_of, train_of
from expert.wording.numbers import Units
from knowledge import registry
from knowledge.books.book import Book
from knowledge.common.user_catalogue import UserCatalogue
from knowledge.errors import InputError
from knowledge.family import Family
from knowledge.machine.train import train_under
from knowledge.messages import _, declared
from knowledge.sources import USER
from optimizer.advice import Advice, advise
from optimizer.certify import Certified, certify
from optimizer.objectives import OWNERSHIP
from optimizer.pricing import Prices, part_finder
from optimizer.problem import Problem
from optimizer.ranking import Entry
from optimizer.space import Space

if TYPE_CHECKING:
    from knowledge.common.typed import TypedFigures


def _book(options: Options) -> Book:
    return _with_choices(read_book(options.book), options)


def _with_choices(book: Book, options: Options) -> Book:
    book = book.with_limits(options.set, _("your --set").template, "set")
    if "belt_rating" not in options.model_fields_set:
        return book
    return book.with_limits({"belt_rating": options.belt_rating}, USER, "belt-rating")


def check_pitches(duty: Duty, families: Sequence[Family]) -> None:
    if duty.centre_pitches and (belts := [f.name for f in families if f.length != "links"]):
        belt = declared(belts[0])
        raise InputError(
            "centre", _("pitches are for chains, not a {belt}. Give a length.", belt=belt)
        )


class Setup(NamedTuple):
    """The options, with the files that they name read once."""

    options: Options
    book: Book
    catalogue: UserCatalogue | None
    prices: Prices | None
    units: Units
    file_notes: tuple[str, ...] = ()
    """What of those files was not used."""
    jobs: int = 1
    """The processes that a long list may use."""
    traced: int | None = None
    """How many designs of a ranking need their trace, where not all will be shown in full."""
    streamed: bool = False
    """The caller writes out a long ranking as it comes."""
    most_rows: int | None = None
    """Of a list, where someone waits on a page."""
    progress: Callable[[int, int], None] | None = None
    """Is told the duties of a list that are done, and their number."""
    named: Drive | None = None
    """The parts that the user has named, which a calculation sheet does not claim to choose."""
    typed: "TypedFigures | None" = None
    """The option `figure`, held to those parts."""
    wrap_deg: float | None = None
    """That which the user states of their belt, in the place of what its centres give."""
    friction: float | None = None
    """Likewise, in the place of a flat belt's own."""
    standing: Collection[str] = ()
    """The options that hold for every question, as the user's defaults do. None is unused."""

    @classmethod
    def of(cls, options: Options | None) -> "Setup":
        options = options or Options()
        with speaking(options.lang):
            return cls._reading_its_files(options)

    @classmethod
    def _reading_its_files(cls, options: Options) -> "Setup":
        book = _book(options)
        catalogue = prices = None
        notes: list[str] = []
        if options.rank == OWNERSHIP.name and not options.prices:
            fault = _(
                "it is missing. Ownership adds parts to energy, and the cost index is not money: "
                "give a price list."
            )
            raise InputError("prices", fault)
        if options.catalogue:
            from expert.inputs.catalogue import read_catalogue

            catalogue, notes = read_catalogue(options.catalogue)
        if options.prices:
            from expert.inputs.prices import read_prices

            stock = {"user_catalogue": catalogue, "belt_rating": "generic", "series": None}
            part_named = part_finder(map(registry.family, registry.NAMES), stock)
            prices, unused = read_prices(options.prices, part_named)
            notes += unused
        units = Units(options.units, options.lang)
        return cls(options, book, catalogue, prices, units, tuple(map(str, notes)))

    def changed(self, **changes: Any) -> "Setup":
        """With other options, of those that name no file to be read."""
        options = self.options.model_copy(update=changes)
        book = _book(options) if "book" in changes else _with_choices(self.book, options)
        return self._replace(options=options, book=book)

    def naming(self, drive: Drive | None, duty: Duty | None) -> "Setup":
        """For a question about these parts."""
        if not self.options.figure:
            return self._replace(named=drive)
        from expert.inputs.figures import typed_for

        duty = duty or Duty()
        return self._replace(
            named=drive, typed=typed_for(self.options.figure, drive, duty, self.given(duty))
        )

    def given(self, duty: Duty) -> dict[str, Any]:
        series = self.options.series if self.options.series in ("ansi", "iso") else None
        return {
            **givens(duty),
            **self.book.limits,
            "series": series,
            "years": self.options.years,
            "own_rules": self.book.rules,
            "user_catalogue": self.catalogue,
            "typed_figures": self.typed,
            "stated_wrap_deg": self.wrap_deg,
            "stated_friction": self.friction,
        }

    def _require_enough(self, duty: Duty) -> None:
        if duty.speed_rpm is None:
            raise InputError("speed", _("it is missing. Give the speed of the driver, in rpm."))
        if duty.power_kw is None and not duty.has_output_load:
            raise InputError("power", _("it is missing. Give a power, such as 7.5kW, or a torque."))
        if duty.output_speed_rpm is None:
            raise InputError("output-speed", _("it is missing. Give it in rpm, or give a ratio."))
        if self.options.rank == OWNERSHIP.name and duty.energy_price is None:
            fault = _("it is missing, and ownership needs it. Give the price of a kWh, as 0.12.")
            raise InputError("energy-price", fault)

    def _families(self, duty: Duty, given: Mapping[str, Any]) -> tuple[Family, ...]:
        """Those named; or else roller chain, unless the duty rules it out."""
        rules_out_chains = (duty.no_oil or duty.crossed) and not duty.centre_pitches
        asked = set(self.options.types or (("any",) if rules_out_chains else registry.NAMES[:1]))
        if "any" in asked:
            asked.update(registry.USUAL)
        families = tuple(registry.family(name) for name in registry.NAMES if name in asked)
        for family in families:
            if family.lacking and not family.catalogue(given).offered(None).any():
                raise InputError("type", family.lacking)
        return families

    def problem(self, duty: Duty, keep: Drive | None = None) -> Problem:
        """The search for a drive, perhaps round some parts. It needs a power and both speeds."""
        self._require_enough(duty)
        given = self.given(duty)
        families = self._families(duty, given)
        stages = 1 if self.options.stages == "auto" else int(self.options.stages)
        choice = None
        if keep:
            if stages > 1:
                raise InputError(
                    "stages",
                    _("parts can be kept in one stage, not {stages}. Give 1.", stages=stages),
                )
            families, choice = kept(keep, given, families if self.options.types else None)
        check_pitches(duty, families)
        problem = Problem(
            given,
            families,
            self.options.rank,
            stages,
            choice,
            self.prices,
            budget=self.options.budget,
        )
        if self.options.puts_ansi_first and not (choice and (choice.designation or choice.section)):
            return replace(problem.changed({"series": "ansi"}), first_series="ansi")
        return problem

    def advice(self, duty: Duty, keep: Drive | None = None, *, best_only: bool = False) -> Advice:
        add_stages = self.options.stages == "auto" and not keep
        return advise(replace(self.problem(duty, keep), best_only=best_only), add_stages=add_stages)

    def with_speed_of(self, duty: Duty, drive: Drive | None) -> Duty:
        """Where both wheels are named, they give an output speed that is not stated."""
        if not (drive and drive.has_both_wheels and duty.speed_rpm) or duty.output_speed_rpm:
            return duty
        stated = duty.model_dump(exclude_unset=True)
        return Duty.overriding(stated, {"output_speed": duty.speed_rpm / self.ratio(drive, duty)})

    def ratio(self, drive: Drive, duty: Duty) -> float:
        """Of a drive with both wheels, driver to driven, by its own family's formula."""
        if drive.designation is None:
            return float(unsized_case(drive, {"slip_pct": duty.slip_pct}).values["reduction"])
        given = self.given(duty)
        family, choice = choice_of(drive, given)
        pairs = Space(Problem(given, (family,), choice=choice), family).pairs()
        return float(pairs.column("reduction")[0])

    def design(self, found: Certified) -> Design:
        currency = self.prices.currency if self.prices else None
        typed = self.typed
        if not (typed and typed.suits(found.family.rules) and typed.hold_for(found.values)):
            return design_of(found, self.units, self.book, currency)
        own = found.values["rating_basis"]
        basis = _("{basis}, with your figures", basis=declared(own))
        if typed.is_whole_rating:
            basis = _("your figures")
            found.values["rating_kind"] = "yours"
        found.values["rating_basis"] = str(basis)
        design = design_of(found, self.units, self.book, currency)
        marks = {f"typed_{name}": figure for name, figure in typed.figures.items()}
        figures = design.figures and design.figures | marks | {"own_rating_basis": own}
        return design.model_copy(update={"figures": figures})

    def designs(self, found: Sequence[Entry], traced: int | None = None) -> list[Design]:
        return [self.design(each) for each in certify(found, traced)]

    def drive(self, stages: Sequence[Entry], traced: int | None = None) -> Design:
        designs = self.designs(stages, traced)
        countershafts = [
            Countershaft(
                speed_rpm=stage.value("speed_rpm"), torque_nm=stage.value("driver_torque_nm")
            )
            for stage in stages[1:]
        ]
        if not countershafts:
            return designs[0]
        whole = train_under(self.book.rules).judge(stages=[*map(as_a_stage, designs)])
        return train_of(designs, whole, countershafts, self.units)

    def winner(self, advice: Advice, traced: int | None = None) -> Design:
        return self.drive(advice.winning_stages, traced)

    def assumptions(
        self, duty: Duty, problem: Problem, without: Collection[str] = ()
    ) -> tuple[str, ...]:
        with self.units.in_force():
            return tuple(map(str, context.assumptions(duty, self.options, problem, without)))
