"""The settings of `iaa design`: its flags, over those of a record if --settings names one."""

from iaa.cli import console
from iaa.cli.flags.common import Flags
from iaa.cli.flags.setting_flags import settings_from
from iaa.errors import counted, listing
from iaa.reading.source import Source
from iaa.reading.spelling import loose_name_key
from iaa.record import list_record
from iaa.settings.design import DECLARED, Settings
from iaa.settings.parts import Attribute


def settings_over_record(flags: Flags, sources: list[Source]) -> Settings:
    settings = _over_record(flags, sources) if flags["settings"] else settings_from(flags)
    for name in settings.unused_by(settings.decision):
        console.note(f"“{DECLARED[name].label}” ({DECLARED[name].flag}) does not apply to this decision.")
    return settings.used_by(settings.decision)


def _over_record(flags: Flags, sources: list[Source]) -> Settings:
    loaded = list_record.load(Source.from_path(flags["settings"]).data)
    saved, carried_over = loaded.settings_for([source.digest for source in sources])
    if not sources and loaded.settings.lam is None:  # a notice states the record's policy as it is
        carried_over = None
    settings = settings_from(flags, saved)
    inherits_lambda = settings.lam is not None and flags["lam"] is None
    if inherits_lambda and (settings.measure, settings.population) != (saved.measure, saved.population):
        settings, carried_over = loaded.carry_decrease(settings, "The record's λ is for another measure or population.")
    console.note(carried_over, *_left_behind(saved, settings))
    if loaded.rounds:
        console.note(
            f"The record holds {counted(len(loaded.rounds), 'round')} of later offers, which --settings ignores: "
            "those who withdrew count as applicants here. For the list as it stands, use `iaa offers --public`."
        )
    return settings


def _left_behind(saved: Settings, settings: Settings) -> list[str]:
    told = []
    if saved.either and not settings.either:
        told.append(
            f"--score replaces the record's score, in which only the best of {listing(saved.either, '')} counts."
        )
    if saved.rule and not settings.rule:
        told.append("The record's rule is not used, as a decrease or λ asks for a designed list.")
    if saved.at_least and settings.rule:
        told.append("The record's minimums do not bind a rule. Write each as a row, with seats like “at least 40%”.")
    plain = {loose_name_key(own.column) for own in settings.attributes if own == Attribute(own.column)}
    for attribute in saved.attributes:
        if attribute != Attribute(attribute.column) and loose_name_key(attribute.column) in plain:
            told.append(f"--by takes “{attribute.column}” as it is, without the record's groups, bands or codes.")
    return told
