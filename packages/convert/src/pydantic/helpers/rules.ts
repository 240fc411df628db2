import { source } from '../../blueprint/helper-library.ts';

export const ruleHelpers = source`
@as_step
def only_allow(value: Any, allowed: list, message: str = "") -> Any:
    return demand(value, any(is_same(value, each) for each in allowed), message or f"Must be one of {allowed}.")


@as_step
def is_unique(value: Any, message: str = "Must not repeat an item.") -> Any:
    def key_of(item: Any) -> Any:
        if isinstance(item, dict):
            return frozenset((key, key_of(entry)) for key, entry in item.items())
        return tuple(map(key_of, item)) if isinstance(item, list) else (json_type_of(item), item)

    return demand(value, not isinstance(value, list) or len(set(map(key_of, value))) == len(value), message)


@as_step
def min_length(value: Any, threshold: int, message: str = "") -> Any:
    is_short = isinstance(value, (str, list, dict)) and len(value) < threshold
    return demand(value, not is_short, message or f"Must have a length of at least {threshold}.")


@as_step
def max_length(value: Any, threshold: int, message: str = "") -> Any:
    is_long = isinstance(value, (str, list, dict)) and len(value) > threshold
    return demand(value, not is_long, message or f"Must have a length of at most {threshold}.")


@as_step
def matches_regex(value: Any, pattern: re.Pattern, message: str = "") -> Any:
    return demand(value, not isinstance(value, str) or pattern.search(value), message or f"Must match {pattern.pattern}.")


@as_step
def within_limit(value: Any, limit: Any, message: str) -> Any:
    """One of Pydantic's own limits, with the contract's message."""
    return demand(value, passes(Annotated[type(value), limit], value), message)


@as_step
def greater_than_or_equal_to(value: Any, threshold: float, message: str = "") -> Any:
    holds = not is_decimal(str(value)) or as_fraction(value) >= as_fraction(threshold)
    return demand(value, holds, message or f"Must be at least {threshold}.")


@as_step
def less_than_or_equal_to(value: Any, threshold: float, message: str = "") -> Any:
    holds = not is_decimal(str(value)) or as_fraction(value) <= as_fraction(threshold)
    return demand(value, holds, message or f"Must be at most {threshold}.")


@as_step
def is_positive(value: Any, threshold: float = 0, message: str = "") -> Any:
    holds = not is_decimal(str(value)) or as_fraction(value) > as_fraction(threshold)
    return demand(value, holds, message or f"Must be more than {threshold}.")


@as_step
def multiple_of(value: Any, unit: float) -> Any:
    """Exact in decimals, where Pydantic's own check allows for rounding."""
    return demand(value, as_fraction(value) % as_fraction(unit) == 0, f"Must be a multiple of {unit}.")


@as_step
def decimal_digits(
    value: Any, max_digits: float = math.inf, decimal_places: int | None = None, message: str = "Has too many digits."
) -> Any:
    if json_type_of(value) not in ("number", "string"):
        return value
    number = abs(as_fraction(demand(value, is_decimal(str(value)), "Must be a decimal number.")))
    places = next(count for count in itertools.count() if (number * 10**count).denominator == 1)
    room = places if decimal_places is None else decimal_places
    return demand(value, places <= room and len(str(int(number)).lstrip("0")) + room <= max_digits, message)


@as_step
def other_than(value: Any, *types: str) -> Any:
    return demand(value, json_type_of(value) not in types, f"Must meet the rules for its type, {json_type_of(value)}.")


@as_step
def any_of(value: Any, *annotations: Any) -> Any:
    return demand(value, any(passes(each, value) for each in annotations), "Must fit one of the alternatives.")


@as_step
def one_of(value: Any, *annotations: Any) -> Any:
    return demand(value, sum(passes(each, value) for each in annotations) == 1, "Must fit exactly one of the alternatives.")


@as_step
def none_of(value: Any, annotation: Any) -> Any:
    return demand(value, not passes(annotation, value), "Is a value that is ruled out.")


@as_step
def when(value: Any, test: Any, then: Any = Any, otherwise: Any = Any) -> Any:
    parse_as(then if passes(test, value) else otherwise, value)
    return value


def conditional(test: Any, then: Any, otherwise: Any) -> WrapValidator:
    return WrapValidator(lambda value, _: parse_as(then if passes(test, value) else otherwise, value))


def keeps_types(given: Any, result: Any) -> bool:
    """Whether nothing in the input had to change its type."""
    if isinstance(given, list) and isinstance(result, list):
        return all(map(keeps_types, given, result))
    if isinstance(given, dict) and isinstance(result, dict):
        return all(keeps_types(given[key], result[key]) for key in given.keys() & result.keys())
    return json_type_of(given) == json_type_of(result)


def best_of(*branches: Any, fields: list[list[str]] | None = None, exclusive: bool = False) -> WrapValidator:
    """A union in which a branch that needs no conversion wins, and then the one that knows the most fields."""

    def choose(value: Any, validate: Callable[[Any], Any]) -> Any:
        results = {at: parse_as(branch, value) for at, branch in enumerate(branches) if passes(branch, value)}
        if not results or isinstance(value, BaseModel):
            return validate(value)
        unconverted = [at for at, result in results.items() if keeps_types(value, plain_value(result))]
        demand(value, len(unconverted) < 2 or not exclusive, "Must fit exactly one of the alternatives.")
        keys = set(value) if fields and isinstance(value, dict) else set()
        return results[max(unconverted or results, key=lambda at: len(keys and keys & set(fields[at])))]

    return WrapValidator(choose)


@as_step
def contains_items(value: Any, annotation: Any, least: int = 1, most: float = math.inf) -> Any:
    is_met = not isinstance(value, list) or least <= sum(passes(annotation, item) for item in value) <= most
    return demand(value, is_met, "Must have the right number of the items that it is asked to contain.")


@as_step
def by_position(value: Any, annotations: list, rest: Any = Any) -> Any:
    if not isinstance(value, list):
        return value
    return [parse_as(annotations[at] if at < len(annotations) else rest, item) for at, item in enumerate(value)]


@as_step
def recover_items(value: Any, annotation: Any, fallback: Any = ..., first: int = 0) -> Any:
    if not isinstance(value, list):
        return value
    items = [item if at < first or passes(annotation, item) else fallback for at, item in enumerate(value)]
    return [item for item in items if item is not ...]
`;
