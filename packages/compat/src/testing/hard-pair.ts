import type { JsonObject } from '@covenant/contract';

/**
 * The first contract seats one more guest than it has chairs, and the second accepts nothing. They are compatible,
 * but a search by cases needs time that grows as the factorial of `chairs` to show it.
 */
export function pigeonholes(chairs: number): [JsonObject, JsonObject] {
  const guests = Array.from({ length: chairs + 1 }, (_, guest) => guest);
  const seats = guests.slice(1);
  const seated = guests.map((guest) => ({ anyOf: seats.map((seat) => ({ required: [`${guest} on ${seat}`] })) }));
  const apart = seats.flatMap((seat) =>
    guests.flatMap((guest) =>
      guests.slice(0, guest).map((other) => ({ not: { required: [`${guest} on ${seat}`, `${other} on ${seat}`] } })),
    ),
  );
  return [{ type: 'object', allOf: [...seated, ...apart] }, { not: {} }];
}
