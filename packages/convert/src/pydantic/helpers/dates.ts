import { source } from '../../blueprint/helper-library.ts';

export const dateHelpers = source`
def offset_of(zone: str) -> timezone | None:
    """Reads Z, UTC, +01:00 or GMT+1."""
    match = re.fullmatch(r"z|utc?|gmt|(?:utc|gmt)?([+-])([01]?[0-9]|2[0-3])(?::?([0-5][0-9]))?", zone, re.I)
    if not match:
        return None
    return timezone(timedelta(hours=int(match[2] or 0), minutes=int(match[3] or 0)) * (-1 if match[1] == "-" else 1))


def is_time(text: str) -> bool:
    match = re.fullmatch(r"([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(z|[+-]\d\d:\d\d)", text, re.I | re.A)
    zone = match and offset_of(match[4])
    if not zone:
        return False
    # A leap second ends a day in UTC.
    in_utc = timedelta(hours=int(match[1]), minutes=int(match[2])) - zone.utcoffset(None)
    return match[3] != "60" or in_utc.seconds == 86_340


def is_date(text: str) -> bool:
    match = re.fullmatch(r"(\d{4})-(0[1-9]|1[0-2])-(\d\d)", text, re.A)
    return bool(match) and 1 <= int(match[3]) <= calendar.monthrange(int(match[1]), int(match[2]))[1]


def is_date_time(text: str) -> bool:
    return is_date(text[:10]) and text[10:11] in ("T", "t") and is_time(text[11:])


class WrittenDateTime(datetime):
    """A datetime that remembers its RFC 3339 text, so that it is dumped with the same digits."""

    written: str | None = None

    @classmethod
    def read(cls, value: Any) -> datetime:
        if isinstance(value, datetime) and value.tzinfo:
            return value
        demand(value, isinstance(value, str) and is_date_time(value), "Must be a date and time with a time zone.")
        moment = parse_as(datetime, re.sub(r"(?<=:\d\d):60", ":59", value))
        result = cls.combine(moment.date(), moment.timetz())
        result.written = value
        return result


IsoDateTime = Annotated[
    datetime,
    BeforeValidator(WrittenDateTime.read),
    WrapSerializer(lambda moment, dump: getattr(moment, "written", None) or dump(moment), when_used="json"),
]


def only_iso_date(value: Any) -> Any:
    return demand(value, type(value) is date or isinstance(value, str) and is_date(value), "Must be a date such as 2025-03-14.")


IsoDate = Annotated[date, BeforeValidator(only_iso_date)]


def reading_of(parts: dict[str, str | None]) -> list[tuple[datetime, str]]:
    """The time that the named groups of a match give, with the digits after its seconds, if there is such a time."""
    parts = {name: text.lower() for name, text in parts.items() if text}
    months = "january february march april may june july august september october november december".split()
    year, month = int(parts["year"]), parts.get("month", "1")
    if len(parts["year"]) == 2:
        year += 1900 if year >= 69 else 2000
    hour, minute, second = (int(parts.get(name, 0)) for name in ("hour", "minute", "second"))
    if "half" in parts:
        hour = hour % 12 + 12 * parts["half"].startswith("p") if hour <= 12 else 24
    zone = offset_of(parts.get("zone", ""))
    try:
        number = int(month) if month.isdigit() else [name.startswith(month) for name in months].index(True) + 1
        moment = datetime(year, number, int(parts.get("day", 1)), hour, minute, second, tzinfo=zone)
        moment += timedelta(days=int(parts.get("dayOfYear", 1)) - 1)
    except (ValueError, OverflowError):
        return []
    return [(moment, parts.get("fraction", ""))] if moment.year == year and (zone or "zone" not in parts) else []


def unix_reading(stamp: float) -> list[tuple[datetime, str]]:
    """Seconds since 1970, or milliseconds where seconds would be past the year 2603."""
    try:
        moment = datetime.fromtimestamp(0, timezone.utc) + timedelta(seconds=stamp / (1000 if abs(stamp) > 2e10 else 1))
    except (ValueError, OverflowError):
        return []
    return [(moment.replace(microsecond=0), re.sub("(000)+$", "", f"{moment.microsecond:06}"))]


def readings_of(text: str) -> list[tuple[datetime, str]]:
    """All that a text can mean."""
    flags = re.I | re.A
    text = re.sub(r"^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\.?,? +", "", trimmed(text), flags=flags)
    text = re.sub(r"( \d\d:\d\d:\d\d(?: (?:utc|gmt|[+-]\d{4}))?) (\d{4})$", r" \2\1", text, flags=flags)
    text = re.sub(r" (\d\d)\.(\d\d)\.(\d\d)(?=(?:\.\d+)? [ap]m\b)", r" \1:\2:\3", text, flags=flags)
    if len(text) > 80:
        return []
    compact = (
        r"(?!(?!19|20)\d{12}$)(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)"
        r"(T?(?P<hour>\d\d)(?P<minute>\d\d)(?P<second>\d\d)?(\.(?P<fraction>\d+))?(?P<zone>Z|[+-]\d\d(:?\d\d)?)?)?"
    )
    if (packed := re.fullmatch(compact, text, flags)) and reading_of(packed.groupdict()):
        return reading_of(packed.groupdict())
    if re.fullmatch(r"-?\d{9,13}(\.\d+)?", text, flags):
        return unix_reading(float(text))
    clock = (
        r"(T|,? +(at )?)(?P<hour>\d\d?):(?P<minute>\d\d)(:(?P<second>\d\d)([.,](?P<fraction>\d+))?)?"
        r" ?((?P<half>[ap])\.?m\.?)? ?(?P<zone>(z|utc?|gmt)?([+-][\d:]+)?)$"
    )
    at = re.search(clock, text, flags)
    spellings = [
        r"(?P<year>\d{4})([-/. ])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        r"(?P<year>\d\d)([-/. ])(?P<month>\d\d?)\2(?P<day>\d\d)",
        r"(?P<day>\d\d?)([-/. ])(?P<month>\d\d?)\2(?P<year>\d{4}|\d\d)",
        r"(?P<month>\d\d?)([-/. ])(?P<day>\d\d?)\2(?P<year>\d{4}|\d\d)",
        r"(?P<day>\d\d?)(st|nd|rd|th|\.)?[-/ ]?(?P<month>[a-z]{3,9})\.?[-/, ]{0,2}(?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-z]{3,9})\.?[-/ ]{1,2}(?P<day>\d\d?)(st|nd|rd|th)?[-/, ]{1,2}(?P<year>\d{4}|\d\d)",
        r"(?P<year>\d{4})[-/ ](?P<month>[a-z]{3,9})[-/ ](?P<day>\d\d?)",
        r"(?P<year>\d{4})[\u5e74\ub144] ?(?P<month>\d\d?)[\u6708\uc6d4] ?(?P<day>\d\d?)[\u65e5\uc77c]",
    ]
    days = [re.fullmatch(spelling, text[: at.start() if at else None], flags) for spelling in spellings]
    return [reading for day in days if day for reading in reading_of(day.groupdict() | (at.groupdict() if at else {}))]


def only_reading(value: Any, pattern: re.Pattern | None, message: str) -> tuple[datetime, str]:
    """The one moment that a value means. Text that can mean two days is refused."""
    text = "" if isinstance(value, (bool, list, dict)) else as_text(value)
    match = pattern and pattern.search(trimmed(text))
    readings = reading_of(match.groupdict()) if match else []
    if pattern is None and json_type_of(value) == "number":
        readings = unix_reading(value)
    elif not readings and (pattern is None or re.match(r"\d{4}-\d\d-\d\d(T|$)", text)):
        readings = readings_of(text)
    return demand(readings, len(set(readings)) == 1, message)[0]


@as_conversion
def coerce_to_datetime(value: Any, format: str = "", pattern: re.Pattern | None = None, timezone: str = "UTC") -> str:
    if isinstance(value, str) and is_date_time(value):
        return value.upper()
    moment, fraction = only_reading(value, pattern, f"Must be a date and time, such as {format or '2025-03-14T09:30:00Z'}.")
    text = (moment if moment.tzinfo else moment.replace(tzinfo=offset_of(timezone) or ZoneInfo(timezone))).isoformat()
    return text[:19] + (fraction and f".{fraction}") + text[19:25].replace("+00:00", "Z")


@as_conversion
def coerce_to_date(value: Any, format: str = "", pattern: re.Pattern | None = None, timezone: str = "") -> str:
    moment, _ = only_reading(value, pattern, f"Must be a date, such as {format or '2025-03-14'}.")
    if timezone and moment.tzinfo:
        moment = moment.astimezone(offset_of(timezone) or ZoneInfo(timezone))
    return moment.date().isoformat()


def iso_reading(text: str) -> tuple[datetime, str]:
    # A leap second counts as the second before it.
    iso = re.sub(r"(?<=:\d\d):60", ":59", text) if re.match(r"\d{4}-\d\d-\d\d", text) else ""
    return only_reading(iso, None, "Must be an ISO date or time.")


def instant_of(value: Any) -> datetime:
    """A date, ISO text or Unix time as a time in UTC."""
    if isinstance(value, datetime):
        return value.astimezone(timezone.utc)
    moment, fraction = unix_reading(value)[0] if json_type_of(value) == "number" else iso_reading(str(value))
    moment = moment.replace(microsecond=int(fraction[:6].ljust(6, "0")), tzinfo=moment.tzinfo or timezone.utc)
    return moment.astimezone(timezone.utc)


def instant_text(moment: datetime) -> str:
    return re.sub(r"(\.000000|000)?\+00:00", "Z", moment.astimezone(timezone.utc).isoformat(timespec="microseconds"))


def duration_of(text: str) -> timedelta:
    return parse_as(timedelta, text)


@as_step
def is_past(value: Any, message: str = "Must be in the past.") -> Any:
    if not isinstance(value, str):
        return value
    # A day is past once it has ended.
    return demand(value, instant_of(value) <= datetime.now(timezone.utc) - timedelta(days=len(value) == 10), message)


@as_step
def is_future(value: Any, message: str = "Must be in the future.") -> Any:
    return demand(value, not isinstance(value, str) or instant_of(value) > datetime.now(timezone.utc), message)


def names_zone(text: str) -> bool:
    return iso_reading(re.sub(r"^(?=\d\d:)", "2000-01-01T", text))[0].tzinfo is not None


@as_step
def has_timezone(value: Any, message: str = "Must be a time with a time zone.") -> Any:
    return demand(value, not isinstance(value, str) or names_zone(value), message)


@as_step
def has_no_timezone(value: Any, message: str = "Must be a time without a time zone.") -> Any:
    return demand(value, not isinstance(value, str) or not names_zone(value), message)
`;
