import { source } from '../../blueprint/helper-library.ts';

export const formulaHelpers = source`
class AbsentField(Exception):
    """Skips the formula that reads an absent or null field."""


def needed(field: Any) -> Any:
    if field is None:
        raise AbsentField
    return field


def work_out(formula: Callable[[], Any], skipped: Any = None) -> Any:
    try:
        return formula()
    except AbsentField:
        return skipped
    except (ArithmeticError, AttributeError, LookupError, TypeError) as error:
        raise ValueError("The formula could not be worked out.") from error


@as_step
def meets(value: Any, test: Callable[[Any], Any], message: str) -> Any:
    return demand(value, value is None or work_out(lambda: test(value), skipped=True) is True, message)


@as_step
def convert_with(value: Any, formula: Callable[[Any], Any]) -> Any:
    return work_out(lambda: formula(value), skipped=value)


def entry_of(container: Any, key: Any) -> Any:
    if isinstance(container, list):
        return container[key] if isinstance(key, int) and 0 <= key < len(container) else None
    return container.get(key) if isinstance(container, dict) else None


def item_of(container: Any, key: Any) -> Any:
    if isinstance(container, str) or isinstance(container, list) and key < 0:
        raise IndexError(key)
    return container[whole_as_int(key)]


def holds_for_some(items: Iterable, test: Callable[[Any], Any]) -> bool:
    """An item that settles the answer outweighs one on which the test fails."""
    failures = []
    for item in items:
        try:
            if test(item):
                return True
        except Exception as error:
            failures.append(error)
    if failures:
        raise failures[0]
    return False


def holds_for_all(items: Iterable, test: Callable[[Any], Any]) -> bool:
    return not holds_for_some(items, lambda item: not test(item))


def is_in(value: Any, items: Iterable) -> bool:
    return any(is_same(value, item) for item in items)


def order_of(left: Any, right: Any) -> int:
    if json_type_of(left) != json_type_of(right) or isinstance(left, list):
        raise TypeError("no order")
    return (left > right) - (left < right)


def exact_number(value: Any) -> Fraction:
    """Arithmetic is done in decimals, so that 0.1 + 0.2 is 0.3, as on paper."""
    if json_type_of(value) != "number":
        raise TypeError("not a number")
    return as_fraction(value)


def usual_number(number: Fraction) -> float:
    return int(number) if number.denominator == 1 else float(number)


def number_from(value: Any) -> float:
    is_text = isinstance(value, str) and is_decimal(value.strip())
    return usual_number(as_fraction(value) if is_text else exact_number(needed(value)))


def numbers_in(items: list) -> list[float]:
    return [usual_number(exact_number(needed(item))) for item in items or [None]]


def plus(left: float, right: float) -> float:
    return usual_number(exact_number(left) + exact_number(right))


def minus(left: float, right: float) -> float:
    return usual_number(exact_number(left) - exact_number(right))


def times(left: float, right: float) -> float:
    return usual_number(exact_number(left) * exact_number(right))


def divided(left: float, right: float) -> float:
    return usual_number(exact_number(left) / exact_number(right))


def remainder_of(left: float, right: float) -> float:
    return usual_number(abs(exact_number(left)) % abs(exact_number(right)) * (-1 if left < 0 else 1))


def sum_of(items: list) -> float:
    return usual_number(sum((exact_number(needed(item)) for item in items), Fraction()))


def rounded(number: float, places: int = 0) -> float:
    """A half goes away from zero."""
    unit = Fraction(10) ** -int(places)
    return usual_number(int(exact_number(number) / unit + Fraction(-1 if number < 0 else 1, 2)) * unit)


def joined(left: Any, right: Any) -> Any:
    return left + right if isinstance(left, (str, list)) else plus(left, right)


def split_text(text: str, separator: str) -> list[str]:
    return text.split(separator) if separator else list(text)


def substring_of(text: str, start: int, end: int | None = None) -> str:
    if not 0 <= start <= (len(text) if end is None else end) <= len(text):
        raise IndexError(start)
    return text[start:end]
`;
