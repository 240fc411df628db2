import { source } from '../../blueprint/helper-library.ts';

export const objectHelpers = source`
def as_object_step(function: Callable[..., Any]) -> Callable[..., Callable[[Any], Any]]:
    """A step that lets everything but objects through."""
    return as_step(lambda value, *args, **options: function(value, *args, **options) if isinstance(value, dict) else value)


@as_object_step
def without_keys(value: dict, *names: str) -> dict:
    return {key: item for key, item in value.items() if key not in names}


def drop_overruled(model: Any) -> Any:
    """Where an alias has won, what came under the field's own name must not be kept as an undeclared key."""
    for name, field in type(model).model_fields.items():
        model.model_extra.pop(field.alias or name, None)
    return model


@as_object_step
def with_aliases(value: dict, aliases: dict[str, list], keep: Iterable[str] = ()) -> dict:
    """Puts each field under its own name. It is looked for under the names, or along the paths, that are listed for it."""
    found, spent = {}, set(aliases)
    for name, sources in aliases.items():
        for path in ([source] if isinstance(source, str) else source for source in sources):
            item = AliasPath(*path).search_dict_for_path(value)
            if item is not PydanticUndefined:
                found[name] = item
                spent |= {path[0]} - set(keep)
                break
    return {key: item for key, item in value.items() if key not in spent} | found


@as_object_step
def recover_field(value: dict, name: str, annotation: Any, fallback: Any = ...) -> dict:
    if name not in value or passes(annotation, value[name]):
        return value
    others = {key: item for key, item in value.items() if key != name}
    return others if fallback is ... else others | {name: fallback}


@as_object_step
def has_keys(value: dict, names: list[str], beside: str | None = None) -> dict:
    absent = [name for name in names if name not in value and (beside is None or beside in value)]
    return demand(value, not absent, f"Must have {', '.join(absent)}.")


@as_object_step
def if_present(value: dict, name: str, annotation: Any) -> dict:
    if name in value:
        parse_as(annotation, value)
    return value


@as_object_step
def property_names(value: dict, annotation: Any) -> dict:
    for key in value:
        parse_as(annotation, key)
    return value


def on_entries(value: Any, annotation: Any, picks: Callable[[Any], Any]) -> Any:
    """Applies a type to some of the items of a list, or of the values of an object."""

    def parse(key: Any, item: Any) -> Any:
        try:
            return plain_value(parse_as(annotation, item)) if picks(key) else item
        except ValidationError as error:
            raise ValueError(f"{key}: {error.errors()[0]['msg']}") from None

    if isinstance(value, list):
        return [parse(index, item) for index, item in enumerate(value)]
    return {key: parse(key, item) for key, item in value.items()} if isinstance(value, dict) else value


@as_object_step
def keys_matching(value: dict, pattern: re.Pattern, annotation: Any, declared: Iterable[str] = ()) -> dict:
    return on_entries(value, annotation, lambda key: pattern.search(key) and key not in declared)


def evaluated(everything=False, names=(), patterns=(), first=0, matching=(), given=(), unless=(), present=()):
    """The entries that other keywords see to, while the value meets the conditions that lead to those keywords."""

    def covers(key: Any, container: Any) -> bool:
        if isinstance(key, int):
            is_reached = key < first or any(passes(each, container[key]) for each in matching)
        else:
            is_reached = key in names or any(pattern.search(key) for pattern in patterns)
        return (
            (everything or is_reached)
            and all(name in container for name in present)
            and all(passes(each, container) for each in given)
            and not any(passes(each, container) for each in unless)
        )

    return covers


@as_step
def other_entries(value: Any, annotation: Any, *exceptions: Callable[[Any, Any], bool]) -> Any:
    return on_entries(value, annotation, lambda key: not any(covers(key, value) for covers in exceptions))


@as_object_step
def only_keys(value: dict, is_declared: Callable[[Any, Any], bool]) -> dict:
    unknown = [key for key in value if not is_declared(key, value)]
    return demand(value, not unknown, f"Must not have {', '.join(unknown)}.")


@as_object_step
def keep_keys(value: dict, is_declared: Callable[[Any, Any], bool]) -> dict:
    return {key: item for key, item in value.items() if is_declared(key, value)}
`;
