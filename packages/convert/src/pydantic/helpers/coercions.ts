import { source } from '../../blueprint/helper-library.ts';

export const coercionHelpers = source`
def as_conversion(function: Callable[..., Any]) -> Callable[..., Callable[[Any], Any]]:
    """A step that lets null through, and leaves it to the type to refuse it."""
    return as_step(lambda value, **options: None if value is None else function(value, **options))


@as_step
def not_null(value: Any) -> Any:
    return demand(value, value is not None, "Must not be null.")


@as_step
def or_null(value: Any, step: Callable[[Any], Any]) -> Any:
    try:
        return step(value)
    except ValueError:
        return None


@as_conversion
def coerce_to_string(value: Any) -> str:
    return as_text(value)


@as_conversion
def coerce_to_nullable_string(value: Any) -> str | None:
    return as_text(value) if trimmed(as_text(value)) else None


@as_step
def coerce_numbers_to_str(value: Any) -> Any:
    return as_text(value) if json_type_of(value) == "number" else value


def read_number(value: Any, decimal: str | None, group: str | None) -> Decimal:
    if isinstance(value, (int, float, Decimal)):
        return demand(Decimal(value), Decimal(value).is_finite(), "Must be a finite number.")
    text = trimmed(demand(value, isinstance(value, str), "Must be a number."))
    text = re.sub("^\u2212", "-", text)
    if group in (" ", "'"):
        text = re.sub("[\u00a0\u202f\u2009]" if group == " " else "\u2019", group, text)
    whole, *fraction = text.split(decimal or ("," if group == "." else "."))
    groups = whole.split(group) if group else [whole]
    grouping = r"[+-]?[1-9](\d{0,2}( \d{3})+" + (r"|\d?( \d\d)+ \d{3})" if group == "," else ")")
    is_grouped = len(groups) == 1 or re.fullmatch(grouping, " ".join(groups))
    plain = ".".join(["".join(groups), *fraction])
    return Decimal(demand(plain, is_grouped and "." not in "".join(groups) and is_decimal(plain), "Must be a number."))


@as_conversion
def coerce_to_integer(value: Any, decimal: str | None = None, group: str | None = None) -> int:
    return int(value.timestamp() if isinstance(value, datetime) else read_number(value, decimal, group))


@as_conversion
def coerce_to_float(value: Any, decimal: str | None = None, group: str | None = None) -> float:
    number = float(read_number(value, decimal, group))
    return demand(number, math.isfinite(number), "Must be a finite number.")


@as_conversion
def coerce_to_boolean(value: Any) -> bool:
    if isinstance(value, (int, float)):
        return bool(value)
    word = trimmed(value).lower() if isinstance(value, str) else ""
    is_true = word in ("true", "yes", "y", "t", "on", "1")
    is_false = word in ("false", "no", "n", "f", "off", "0")
    return demand(is_true, is_true or is_false, "Must be true or false, yes or no, on or off, 1 or 0.")


@as_conversion
def coerce_to_uuid(value: Any) -> str:
    bare = re.sub(r"^\{(.*)\}$", r"\1", trimmed(as_text(value)).lower().removeprefix("urn:uuid:"))
    match = re.fullmatch(r"([0-9a-f]{8})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{12})", bare)
    return "-".join(demand(match, match and not isinstance(value, int), "Must be a UUID.").groups())


@as_conversion
def coerce_to_bytes(value: Any) -> int:
    message = "Must be a size such as 512, 20 kB or 1.5 MiB."
    if json_type_of(value) == "number":
        return int(demand(value, 0 <= value < math.inf, message))
    size = r"([0-9]+|[0-9]*\.[0-9]+) *(?:([kmgtpe])(i)?)?(?:(bits?)|b|bytes?)?"
    match = isinstance(value, str) and re.fullmatch(size, trimmed(value).lower())
    amount, prefix, binary, bits = demand(match, match, message).groups()
    unit = (1024 if binary else 1000) ** ("kmgtpe".index(prefix) + 1 if prefix else 0)
    return int(Fraction(amount) * unit / (8 if bits else 1))


@as_step
def coerce_to_lowercase(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


@as_step
def coerce_to_uppercase(value: Any) -> Any:
    return value.upper() if isinstance(value, str) else value


@as_step
def coerce_to_stripped_string(value: Any) -> Any:
    return trimmed(value) if isinstance(value, str) else value


@as_step
def replace_matches(value: Any, pattern: re.Pattern, replacement: str) -> Any:
    return pattern.sub(replacement, value) if isinstance(value, str) else value


@as_conversion
def coerce_to_list(value: Any, separator: str | None = None) -> list:
    if separator is not None and isinstance(value, str):
        return [trimmed(item) for item in value.split(separator)] if trimmed(value) else []
    return value if isinstance(value, list) else [value]


@as_step
def coerce_empty_to_null(value: Any) -> Any:
    return None if (trimmed(value) if isinstance(value, str) else value) in ("", [], {}) else value


@as_step
def coerce_to_none(value: Any) -> Any:
    is_null_word = isinstance(value, str) and trimmed(value).lower() in ("", "nan", "nat", "null", "none")
    return None if is_null_word or value != value else value


@as_step
def coerce_to_json(value: Any) -> Any:
    return as_text(value) if isinstance(value, (list, dict)) else value


@as_step
def parse_json(value: Any) -> Any:
    return from_json(value, allow_inf_nan=False) if isinstance(value, str) else value


@as_step
def decode_base64(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    text = re.sub(r"[\t\n\f\r ]", "", value)
    padding = "" if "=" in text else "=" * (-len(text) % 4)
    return base64.b64decode(text + padding, altchars=b"-_", validate=True).decode()


@as_step
def map_values(value: Any, table: dict[str, Any]) -> Any:
    return value if isinstance(value, (list, dict)) else copy.deepcopy(table.get(as_text(value), value))


@as_step
def lax(value: Any, *targets: type, keep: Iterable[str] = ()) -> Any:
    """Pydantic's lax mode, for the first of these types that takes the value."""
    if value is None or json_type_of(value) in keep:
        return value
    target = next((each for each in targets[:-1] if passes(each, value)), targets[-1])
    return to_jsonable_python(parse_as(target, value))
`;
