from __future__ import annotations

import datetime as dt
import enum
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated, ClassVar, Generic, Literal, Optional, TypeVar, Union

import pydantic
from pydantic import AliasChoices, AliasPath, BaseModel, ConfigDict, Field, RootModel
from pydantic.alias_generators import to_camel
from typing_extensions import NotRequired, TypedDict

MOST_LINES = 2 * 1
Sku = Annotated[str, Field(pattern=r"^[A-Z]{2}-\d+$", description="As printed on the shelf.")]
T = TypeVar("T")


class Status(str, enum.Enum):
    """Where an order stands."""

    NEW = "new"
    PAID = "paid"


class Base(BaseModel):
    model_config = ConfigDict(extra="forbid", alias_generator=to_camel, str_strip_whitespace=True)


class Address(pydantic.BaseModel):
    post_code: str = Field(..., min_length=4)
    country: str = "NO"


class Line(Base):
    sku: Sku
    unit_price: Decimal = Field(gt=0, max_digits=5, decimal_places=2)
    quantity: int = Field(1, ge=1)  # one unless told


class Card(BaseModel):
    kind: Literal["card"]
    last4: str


class Cash(BaseModel):
    kind: Literal["cash", "coins"]


class Order(Base):
    """One order.

    It is paid at most once.
    """

    table: ClassVar[str] = "orders"
    _seen: bool = False

    order_id: int
    """Given by the shop."""
    status: Status = Status.NEW
    date: dt.date = dt.date(2025, 3, 4)
    ship_to: Optional[Address] = None
    lines: list["Line"] = Field(default_factory=list, max_length=MOST_LINES)
    payment: Union[Card, Cash, None] = Field(None, discriminator="kind")
    replaces: Order | None = None

    def total(self):
        return sum(line.quantity for line in self.lines)


class Named(BaseModel):
    name: str
    size: int = 1


class Sized(Named):
    size: float = Field(lt=3.)


class Loose(Named, extra="allow"):
    count: int = Field("2", validate_default=True)
    tag: str = "a" 'b\n'


class Diamond(Loose, Sized):
    pass


class Aliased(BaseModel):
    class_: str = Field(alias="class")
    city: Annotated[str, Field(validation_alias=AliasChoices("town", AliasPath("places", 0)))] = "?"


class Older(BaseModel):
    id_: int = Field(alias="_id")
    name: str = ""

    class Config:
        populate_by_name = True
        extra = "forbid"
        str_to_upper = True
        str_max_length = 3


class Exact(BaseModel, strict=True):
    count: int = 0
    lenient: int = Field(0, strict=False)
    day: dt.date | None = None
    price: Decimal | None = None
    inner: Named | None = None


class Page(BaseModel, Generic[T]):
    items: list[T]


class Names(Page[Named]):
    more: Page[int] | None = None


class Tags(RootModel[dict[str, list[int]]]):
    pass


class Point(TypedDict):
    x: int
    y: NotRequired[int]


@dataclass
class Span:
    start: int
    marks: list[int] = field(default_factory=list)


class Holder(BaseModel):
    class Size(enum.IntEnum):
        S = enum.auto()
        M = enum.auto()

    size: Size = Size.M
    point: Point | None = None
    span: Span | None = None
    named: Named = Named(name="x")
