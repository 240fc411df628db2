import { source } from '../../blueprint/helper-library.ts';

export const coreHelpers = source`
T = TypeVar("T")


# A field that may be left out. It is then None and is not dumped, but null is taken only where the type says so.
if TYPE_CHECKING:
    Omittable = T | None
else:
    Omittable = Annotated[T, "omittable"]


def whole_as_int(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


# In JSON, 1.0 is an integer too.
JsonInteger = Annotated[int, Strict(), BeforeValidator(whole_as_int)]


JsonNumber = Annotated[float, Strict(), Field(allow_inf_nan=False)]


class ContractModel(BaseModel):
    """Keeps undeclared keys, and dumps no field that was left out."""

    model_config = ConfigDict(extra="allow", protected_namespaces=())

    @model_serializer(mode="wrap")
    def _without_absent(self, dump):
        dumped = dump(self)
        if not isinstance(self, BaseModel):  # A union offers its value to each branch.
            return dumped
        given = self.model_fields_set.difference(self.model_extra or ())
        absent = set()
        for name, field in type(self).model_fields.items():
            if name not in given and "omittable" in field.metadata:
                absent |= {name, field.serialization_alias}
        for name, field in type(self).model_computed_fields.items():
            absent |= {name, field.alias}
        return {key: item for key, item in dumped.items() if item is not None or key not in absent}


def as_step(function: Callable[..., Any]) -> Callable[..., Callable[[Any], Any]]:
    """Lets a function of a value be given its other arguments first. It raises a ValueError to refuse the value."""
    return lambda *args, **options: lambda value: function(value, *args, **options)


def in_turn(value: Any, steps: Iterable[Callable[[Any], Any]]) -> Any:
    for step in steps:
        value = step(value)
    return value


def plain_value(value: Any) -> Any:
    """A validated value as JSON data, under the contract's names and with its secrets shown."""
    if isinstance(value, RootModel):
        return plain_value(value.root)
    if isinstance(value, BaseModel):
        fields = type(value).model_fields.items()
        given = [(name, field) for name, field in fields if name in value.model_fields_set or "omittable" not in field.metadata]
        entries = {name if field.alias is None else field.alias: getattr(value, name) for name, field in given}
        return plain_value({**(value.model_extra or {}), **entries})
    if hasattr(value, "get_secret_value"):
        return plain_value(value.get_secret_value())
    if isinstance(value, dict):
        return {key: plain_value(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain_value(item) for item in value]
    return getattr(value, "written", None) or to_jsonable_python(value)


def first_apply(*steps: Callable[[Any], Any]) -> BeforeValidator:
    return BeforeValidator(lambda value: value if isinstance(value, BaseModel) else in_turn(value, steps))


def then_check(*rules: Callable[[Any], Any]) -> AfterValidator:
    def check(value: Any) -> Any:
        in_turn(plain_value(value), rules)
        return value

    return AfterValidator(check)


def before_fields(*steps: Callable[[Any], Any]) -> Any:
    return model_validator(mode="before")(staticmethod(first_apply(*steps).func))


def after_fields(*rules: Callable[[Any], Any]) -> Any:
    return model_validator(mode="after")(then_check(*rules).func)


def demand(value: Any, holds: Any, message: str) -> Any:
    if not holds:
        raise ValueError(message)
    return value


def json_type_of(value: Any) -> str:
    names = {bool: "boolean", int: "number", float: "number", str: "string", list: "array", type(None): "null"}
    return names.get(type(value), "object")


def is_same(left: Any, right: Any) -> bool:
    """Equal as JSON, where true is not 1."""
    if isinstance(left, list) and isinstance(right, list):
        return len(left) == len(right) and all(map(is_same, left, right))
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(is_same(left[key], right[key]) for key in left)
    return left == right and isinstance(left, bool) == isinstance(right, bool)


@functools.cache
def adapter_for(annotation: Any) -> TypeAdapter:
    """Made on first use, since the annotation may name a class that is declared later."""
    adapter = TypeAdapter(annotation)
    adapter.rebuild(_types_namespace=globals())
    return adapter


def parse_as(annotation: Any, value: Any) -> Any:
    return adapter_for(annotation).validate_python(value)


def passes(annotation: Any, value: Any) -> bool:
    try:
        parse_as(annotation, value)
    except ValidationError:
        return False
    return True


def trimmed(text: str) -> str:
    """Without what JavaScript counts as white space, which is not quite what Python does."""
    wide = "\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000"
    return text.strip(" \t\n\v\f\r\xa0\ufeff" + wide)


def is_decimal(text: str) -> bool:
    return bool(re.fullmatch(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,4})?", text))


def as_fraction(number: Any) -> Fraction:
    """A number as the decimal that it is written as."""
    return Fraction(str(number))


def as_text(value: Any) -> str:
    """Text as it is, and anything else as JavaScript writes its JSON."""

    def write(item: Any) -> str:
        if isinstance(item, list):
            return "[" + ",".join(map(write, item)) + "]"
        if isinstance(item, dict):
            return "{" + ",".join(f"{write(key)}:{write(entry)}" for key, entry in item.items()) + "}"
        if isinstance(item, float) and (item == 0 or 1e-6 <= abs(item) < 1e21):
            return format(Decimal(repr(item + 0)).normalize(), "f")
        return repr(item).replace("e-0", "e-") if isinstance(item, float) else json.dumps(item, ensure_ascii=False)

    plain = plain_value(value)
    return plain if isinstance(plain, str) else write(plain)
`;
