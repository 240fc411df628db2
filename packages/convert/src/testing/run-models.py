"""Loads each generated module of a JSON list on standard input, and prints what it makes of its inputs."""

import ast
import builtins
import json
import sys
import types
import warnings

from pydantic import ValidationError

warnings.simplefilter("error")


def verdict(validate, data, by_alias):
    try:
        value = validate(data)
    except ValidationError:
        return {"ok": False}
    return {"ok": True, "value": value.model_dump(mode="json", by_alias=by_alias)}


def both_ways(model, data, by_alias):
    from_python = verdict(model.model_validate, data, by_alias)
    from_text = verdict(model.model_validate_json, json.dumps(data), by_alias)
    assert from_python["ok"] == from_text["ok"], f"as JSON text, {data} gives {from_text}"
    return from_python


def check_names(source, module):
    """A helper that is missing shows only when its line runs, and an idle import never does."""
    nodes = list(ast.walk(ast.parse(source)))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    read = {name.id for name in names if isinstance(name.ctx, ast.Load)}
    bound = {name.id for name in names if isinstance(name.ctx, ast.Store)}
    bound |= {getattr(node, field, None) for node in nodes for field in ("arg", "name")}
    undefined = read - bound - set(vars(module)) - set(vars(builtins))
    idle = {node.name for node in nodes if isinstance(node, ast.alias)} - read
    assert not undefined and not idle, f"undefined: {undefined}, imported in vain: {idle}"


def run(job):
    module = types.ModuleType("models")
    try:
        exec(compile(job["source"], "models.py", "exec"), module.__dict__)
        check_names(job["source"], module)
        module.Subject.model_json_schema()
        return [both_ways(module.Subject, data, job.get("byAlias")) for data in job["inputs"]]
    except Exception as error:
        return f"{type(error).__name__}: {error}"[:600]


json.dump([run(job) for job in json.load(sys.stdin)], sys.stdout)
