"""Records what Pydantic 2 makes of each input in lax mode.

Usage: python3 make-table.py > fixtures/pydantic.jsonl

The first line names Pydantic's version. Each other line is [input, {target: outcome}], where an outcome is
[value in JSON mode] or an error code. Every input is given to every target.
"""

import json
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Annotated, Any
from uuid import UUID

import pydantic
from pydantic import Field, TypeAdapter, ValidationError

ADAPTERS: dict[str, TypeAdapter] = {
    "integer": TypeAdapter(int),
    "number": TypeAdapter(Annotated[float, Field(allow_inf_nan=False)]),
    "boolean": TypeAdapter(bool),
    "string": TypeAdapter(str),
    "date": TypeAdapter(date),
    "date-time": TypeAdapter(datetime),
    "time": TypeAdapter(time),
    "duration": TypeAdapter(timedelta),
    "uuid": TypeAdapter(UUID),
    "decimal": TypeAdapter(Decimal),
}

VALUES: list[Any] = [
    None, True, False, [], [1], {}, {"a": 1}, 0, 1, -1, 2, 42, 0.5, 1.5, -1.5, 0.1, 1e-7, 1.5e-6, 0.00001, 3661.25,
    86399, 86400, -86400, 86400.5, 172800, 1700000000, 1700000000.123, -1700000000.25, 1699920000, 1699920000000,
    20000000000, 20000000001, 1700000000123, 1700000000123.5, 253402300799000, 253402300800000, -62135596800000,
    2**53 - 1, 2**53 + 1, 2**63, -(2**70), 86399.9999999,
]

TEXTS: str = """
| |abc|null|None|0|1|-1|+1|-0|00|007|-007|2|42| 42 |\t42\n|4 2|1_000| 1_000|1__000|_1|1_|1_0.5|1_.5|1._5|0_1|1,000|1.0|1.00|1.|-1.0|+1.0
|1.5|-1.5|.5|-.5|.|0.0|1.0_0|1.10|00.50|1e3|1E3|1e+3|1e-3|1.5e3|1e|e3|1e400|1e-400|0e5|1e21|1e-7|0.0000001|0.000001|1_0e1_0|0x10|0b1
|12abc|--1|+-1|-|+|١٢|１２|9007199254740993|-123456789012345678901234567890|123456789012345678901.0|inf|-inf|Infinity|nan|NaN|sNaN
|true|True|TRUE|false|tRuE| true|yes|no|Y|n|t|F|on|OFF|maybe
|2025-03-14|2025-3-14|2025-03-4|2025/03/14|20250314|14-03-2025| 2025-03-14|2025-03-14 |2024-02-29|2025-02-29|2025-13-01|2025-00-10
|2025-04-31|0001-01-01|0000-01-01|9999-12-31|2025-03|2025-W11-5|2025-03-14T|2025-03-14Z|2025-03-14T09|2025-03-14T09:30
|2025-03-14T09:30Z|2025-03-14T09:30:15|2025-03-14 09:30:15|2025-03-14t09:30:15z|2025-03-14_09:30:15|2025-03-14x09:30:15
|2025-03-14T09:30:15Z|2025-03-14T09:30:15+01:00|2025-03-14T09:30:15-0530|2025-03-14T09:30:15+01|2025-03-14T09:30:15+00:00
|2025-03-14T09:30:15-00:00|2025-03-14T09:30:15−01:00|2025-03-14T09:30:15 +01:00|2025-03-14T09:30:15+24:00|2025-03-14T09:30:15+23:59
|2025-03-14T09:30:15+01:60|2025-03-14T09:30:15+01:00:30|2025-03-14T09:30:15.5|2025-03-14T09:30:15,5|2025-03-14T09:30:15.|2025-03-14T09:30:15.000
|2025-03-14T09:30:15.123456789Z|2025-03-14T24:00:00|2025-03-14T23:59:60Z|2025-03-14T9:30:00|2025-03-14T00:00:00|2025-03-14T00:00:00Z
|2025-03-14T00:00:00+02:00|2025-03-14 00:00|2025-03-14T00:00:00.000001|2025-03-14T00:00:00.0000001|0000-01-01T00:00:00Z|0000-01-01T09:00:00Z
|1700000000|1700000000.5|1699920000|1699920000.0|1700000000123|-86400|86400|1700000000123.5|99999999999999999
|09:30|09:30:15|9:30|9:30:15|09|0930|09:30:15.25|09:30:15.1234567|09:30:15Z|09:30Z|09:30+01:00|09:30:15-05:30|24:00|24:00:00|23:60
|23:59:60|T09:30|09:30 |09:30 PM|00:00|100:00:00|100:00|-09:30:15|+09:30:15|-00:00:01.5|09:30:15,5|09:3|09:30:1
|P1D|P1Y|P1M|P1W|P1Y2M3W4DT5H6M7S|PT1H|PT90M|PT1.5S|PT1,5S|P1.5D|P0.5Y|PT0.5H|P1.5DT1H|PT0S|P0D|P|PT|P1DT|-P1D|+P1D|-PT1.5S|P-1D|p1d|P1d|P1H|PT1D|P1
|P1D1Y|PT1S1S|PT1HT1M|P400D|P365D|PT36H|PT0.0000005S|PT0.0000001S|PT.5S|PT1.S|P999999999D|P1000000000D|P9999999Y|PT4294967296S
|1d|1D|1 d|1 day|2 days|2 Days|2 DAYS|2days|1 da|1 day,|1 day, |1 day, 09:30:15|2 days 09:30:15|1d09:30|1d,09:30:15.5|-1 day, 23:59:59|1 day, 9:30:15
|1 day, 25:00:00|1 week|1.5 days|1h|1 day, 09:30:15Z|1  day|0:00:01|1:00:00|1:00|00:00:00|0 days
|3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59|3F2B8C1E-5D4A-4B6F-9A7C-0E1D2C3B4A59|3f2b8c1e5d4a4b6f9a7c0e1d2c3b4a59
|{3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59}|{3f2b8c1e5d4a4b6f9a7c0e1d2c3b4a59}|urn:uuid:3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59
|URN:UUID:3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59|urn:uuid:3f2b8c1e5d4a4b6f9a7c0e1d2c3b4a59| 3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59
|3f2b8c1e-5d4a4b6f-9a7c-0e1d2c3b4a59|3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a5|3g2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59|00000000-0000-0000-0000-000000000000
"""


def outcome(adapter: TypeAdapter, value: Any) -> Any:
    try:
        result = adapter.validate_python(value)
    except ValidationError as error:
        return error.errors()[0]["type"]
    return [adapter.dump_python(result, mode="json")]


def main() -> None:
    texts = TEXTS.strip("\n").replace("\n|", "|").split("|") + ["42\n", "\u00a042"]
    print(json.dumps({"pydantic": pydantic.VERSION}))
    for value in VALUES + texts:
        outcomes = {target: outcome(adapter, value) for target, adapter in ADAPTERS.items()}
        print(json.dumps([value, outcomes], ensure_ascii=False, separators=(",", ":")))


if __name__ == "__main__":
    main()
