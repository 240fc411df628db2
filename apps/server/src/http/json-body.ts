import type { FastifyRequest } from 'fastify';
import { Refusal } from '../api/errors.ts';
import { serverLimits } from '../limits.ts';

/** The index of the quote that ends the string which starts at `start`. */
function endOfString(json: string, start: number): number {
  for (let end = json.indexOf('"', start + 1); end !== -1; end = json.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (json[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return json.length;
}

/** Refuses, without parsing it, JSON that would keep the main thread from other requests. */
export function checkJsonShape(json: string): void {
  const { bodyDepth, bodyValues } = serverLimits;
  const structure = /["[\]{},]/g;
  let depth = 0;
  let marks = 0;
  for (let found = structure.exec(json); found; found = structure.exec(json)) {
    const [mark] = found;
    if (mark === '"') structure.lastIndex = endOfString(json, found.index) + 1;
    else if (mark === '[' || mark === '{') depth++;
    else if (mark !== ',') depth--;
    if (depth > bodyDepth)
      throw new Refusal('BAD_REQUEST', `The request is nested more than ${bodyDepth} levels deep.`);
    // A value brings at most a key, itself or its two brackets, and a comma.
    if (++marks > bodyValues * 4)
      throw new Refusal('PAYLOAD_TOO_LARGE', `The request has more than ${bodyValues} values.`);
  }
}

/** Bodies arrive as text, so that each route decides where and how they are parsed. */
export function bodyText(request: FastifyRequest): string {
  return typeof request.body === 'string' ? request.body : '';
}

export function readJsonBody(request: FastifyRequest, parse: (text: string) => unknown = JSON.parse): object {
  const text = bodyText(request) || '{}';
  checkJsonShape(text);
  let body: unknown;
  try {
    body = parse(text);
  } catch {
    // The parser's message quotes the text, which may hold a password.
    throw new Refusal('BAD_REQUEST', 'The body of the request is not valid JSON.');
  }
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body;
  throw new Refusal('BAD_REQUEST', 'The body of the request must be a JSON object.');
}
