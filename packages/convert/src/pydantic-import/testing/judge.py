"""Reads {source, cases: [[model, record]]} and prints what Pydantic makes of each record: [value], or null."""
import json
import sys
import types

from pydantic import TypeAdapter

job = json.load(sys.stdin)
module = sys.modules["models"] = types.ModuleType("models")
exec(job["source"], module.__dict__)


def judge(model, record):
    adapter = TypeAdapter(getattr(module, model))
    try:
        return [adapter.dump_python(adapter.validate_json(json.dumps(record)), mode="json", warnings=False)]
    except ValueError:
        return None


json.dump([judge(model, record) for model, record in job["cases"]], sys.stdout)
