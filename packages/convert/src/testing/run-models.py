"""Loads each generated module of a JSON list on standard input, and prints what it makes of its inputs."""

import json
import sys
import types
import warnings

from pydantic import ValidationError

warnings.simplefilter("error")


def verdict(model, data, by_alias):
    try:
        value = model.model_validate(data)
    except ValidationError:
        return {"ok": False}
    return {"ok": True, "value": value.model_dump(mode="json", by_alias=by_alias, warnings=False)}


def run(job):
    module = types.ModuleType("models")
    try:
        exec(compile(job["source"], "models.py", "exec"), module.__dict__)
        return [verdict(module.Subject, data, job.get("byAlias")) for data in job["inputs"]]
    except Exception as error:
        return f"{type(error).__name__}: {error}"[:600]


json.dump([run(job) for job in json.load(sys.stdin)], sys.stdout)
