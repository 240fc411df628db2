"""The workload as it is usually checked in Python. Argument: a CSV file."""

import csv
import json
import sys
from datetime import datetime
from typing import Literal, Optional
from uuid import UUID

from pydantic import BaseModel, Field, ValidationError


class Order(BaseModel):
    order_id: int = Field(ge=1)
    customer_id: Optional[UUID] = None
    # A pattern runs in Pydantic's Rust core; EmailStr would make this peer many times slower.
    customer_email: str = Field(pattern=r"^[^@\s]+@[^@\s]+\.[^@\s]+$")
    country: str = Field(min_length=2, max_length=2)
    status: Literal["new", "paid", "shipped", "cancelled"]
    sku: str = Field(pattern=r"^[A-Z]{3}-[0-9]{5}$")
    quantity: int = Field(ge=1, le=500)
    unit_price: float = Field(gt=0)
    discount: float = Field(default=0, ge=0, le=1)
    gift: bool
    ordered_at: datetime
    note: Optional[str] = Field(default=None, max_length=200)


def main(path: str) -> None:
    valid = invalid = 0
    with open(path, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            try:
                Order.model_validate(row)
                valid += 1
            except ValidationError:
                invalid += 1
    print(json.dumps({"valid": valid, "invalid": invalid}))


main(sys.argv[1])
