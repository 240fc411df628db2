import { describe, expect, it } from 'vitest';
import type { JsonValue } from '../json.ts';
import { ContractError } from '../problem.ts';
import type { DocumentEdit } from './document-edit.ts';
import { applyEdits, EditError, ensureEnvelope } from './index.ts';

const at = (path: string) => path.split('/').map((step) => (/^\d$/.test(step) ? Number(step) : step));
const set = (path: string, value: JsonValue, after?: string): DocumentEdit => ({
  op: 'set',
  path: at(path),
  value,
  ...(after && { after }),
});
const remove = (path: string): DocumentEdit => ({ op: 'remove', path: at(path) });
const move = (path: string, to: string, before?: string): DocumentEdit => ({
  op: 'move',
  path: at(path),
  to: at(to),
  ...(before && { before }),
});

const cases: [string, string, DocumentEdit[], string][] = [
  [
    'adds one line to a field with an id, an extension and a comment',
    'n:\n  $id: urn:n # ours\n  x-owner: sales\nm: 1\n',
    [set('n/maximum', 5)],
    'n:\n  $id: urn:n # ours\n  x-owner: sales\n  maximum: 5\nm: 1\n',
  ],
  ['adds a key after a sibling', 'a: 1\nc: 3\n', [set('b', 2, 'a')], 'a: 1\nb: 2\nc: 3\n'],
  [
    'writes a field on one line beside others written so',
    'p:\n  a: {type: string}\n',
    [set('p/b', { type: 'integer' })],
    'p:\n  a: {type: string}\n  b: {type: integer}\n',
  ],
  ['keeps the blank lines between entries', 'a: 1\n\nb: 2\n', [set('c', 3)], 'a: 1\n\nb: 2\n\nc: 3\n'],
  [
    'follows flush lists and wide indentation',
    'a:\n    b:\n    - x\n',
    [set('c/d', ['y'])],
    'a:\n    b:\n    - x\nc:\n    d:\n    - y\n',
  ],
  [
    'opens an empty map into a block',
    'p: {} # none yet\n',
    [set('p/a/type', 'string')],
    'p: # none yet\n  a:\n    type: string\n',
  ],
  ['fills an empty value', 'a: # why\nb:\n', [set('a', 1), set('b/c', 2)], 'a: 1 # why\nb:\n  c: 2\n'],
  ['starts an empty text', '# draft\n', [set('a/b', 1)], '# draft\na:\n  b: 1\n'],
  ['leaves brackets when the last entry goes', 'a: # why\n  - x\nb: 1\n', [remove('a/0')], 'a: [] # why\nb: 1\n'],
  [
    'keeps the dash when the first key of an item goes',
    'l:\n  - a: 1\n    b: 2\n',
    [remove('l/0/a')],
    'l:\n  - b: 2\n',
  ],
  [
    'keeps a heading that stands apart from a removed entry',
    'a: 1\n\n# Money\n\n# net\nb: 2\nc: 3\n',
    [remove('b')],
    'a: 1\n\n# Money\n\nc: 3\n',
  ],
  [
    'keeps the comments of the items that stay in a list',
    'l:\n  - a # first\n  - b\n  - c # last\n',
    [set('l', ['a', 'c', 'd'])],
    'l:\n  - a # first\n  - c # last\n  - d\n',
  ],
  ['keeps the quotes of a value', 'a: "x"\n', [set('a', 'y')], 'a: "y"\n'],
  [
    'quotes text that YAML 1.1 would read as something else',
    'a: 1\n',
    [set('a', ['NO', '1.10', '2025-01-01', '1.2.0', '007'])],
    "a: ['NO', '1.10', '2025-01-01', 1.2.0, '007']\n",
  ],
  ['writes lines of text as a block', 'a: x\nb: 1\n', [set('a', 'one\ntwo')], 'a: |-\n  one\n  two\nb: 1\n'],
  ['replaces a block scalar', 'a: >\n  one\n  two\n\nb: 1\n', [set('a', 'x')], 'a: x\n\nb: 1\n'],
  [
    'keeps every digit of a large integer',
    '{"a": 1}',
    [set('a', 12345678901234567890n)],
    '{"a": 12345678901234567890}',
  ],
  [
    'indents new JSON as its neighbours',
    '{\n    "a": 1 // one\n}\n',
    [set('b', { c: [1] })],
    '{\n    "a": 1, // one\n    "b": {\n        "c": [1]\n    }\n}\n',
  ],
  [
    'opens empty JSON brackets onto lines of their own',
    '{\n  "a": 1,\n  "g": {},\n  "h": {}\n}',
    [move('a', 'g/a'), set('h/i/j', 2)],
    '{\n  "g": {\n    "a": 1\n  },\n  "h": {\n    "i": {\n      "j": 2\n    }\n  }\n}',
  ],
  ['keeps a trailing comma', '{"a": [1, 2,]}', [set('a/2', 3)], '{"a": [1, 2, 3,]}'],
  ['keeps lone carriage returns', 'a: 1\rb: 2\r', [set('c', 3)], 'a: 1\rb: 2\rc: 3\r'],
  [
    'moves an entry with its comments',
    'g:\n  x: 1\n# why\na: # what\n  b: |\n    text\n',
    [move('a', 'g/a', 'x')],
    'g:\n  # why\n  a: # what\n    b: |\n      text\n  x: 1\n',
  ],
  ['reorders a list', 'l: [a, b, c]\n', [move('l/0', 'l/2')], 'l: [b, c, a]\n'],
  [
    'leaves anchors and aliases that an edit does not touch',
    'a: &t\n  x: 1\nb: *t\n',
    [set('c', 1)],
    'a: &t\n  x: 1\nb: *t\nc: 1\n',
  ],
  [
    'changes an alias without changing its anchor',
    'a: &t\n  x: 1\nb: *t\n',
    [set('b/x', 2)],
    'a: &t\n  x: 1\nb:\n  x: 2\n',
  ],
  [
    'changes an anchor without changing its aliases',
    'a: &t {x: 1}\nb: *t\n',
    [set('a/x', 2)],
    'a: &t {x: 2}\nb:\n  x: 1\n',
  ],
  ['keeps what an alias meant when its anchor goes', 'a: &t 5\nb: [*t]\n', [remove('a')], 'b: [5]\n'],
  ['overrides a merged key', 'a: &t {x: 1}\nb:\n  <<: *t\n', [set('b/x', 2)], 'a: &t {x: 1}\nb:\n  <<: *t\n  x: 2\n'],
  ['removes a merged key', 'a: &t {x: 1, y: 2}\nb:\n  <<: *t\n', [remove('b/x')], 'a: &t {x: 1, y: 2}\nb:\n  y: 2\n'],
  ['drops a tag with the value that it described', 'a: !!str 5\n', [set('a', 6)], 'a: 6\n'],
  ['edits beside an explicit key', '? a\n: b: 1\nc: 2\n', [set('a/d', 2), set('c', 3)], '? a\n: b: 1\n  d: 2\nc: 3\n'],
];

describe('applyEdits', () => {
  it.each(cases)('%s', (_, before, edits, after) => {
    expect(applyEdits(before, edits)).toBe(after);
  });

  it.each<[DocumentEdit, string]>([
    [{ op: 'rename', path: ['net'], to: 'gross' }, 'There is already an entry at "gross".'],
    [remove('tax'), 'There is nothing at "tax".'],
    [set('net/x', 1), '"net" holds a plain value'],
    [{ op: 'insert', path: ['list', 3], value: 1 }, 'the list has 1 items'],
    [move('list', 'list/0'), 'Cannot move "list"'],
    [set('net', Number.NaN), 'cannot hold NaN'],
  ])('refuses %o', (edit, message) => {
    const attempt = () => applyEdits('net: 1\ngross: 2\nlist: [a]\n', [edit]);
    expect(attempt).toThrow(EditError);
    expect(attempt).toThrow(message);
  });

  it('refuses a text that does not parse', () => {
    expect(() => applyEdits('a: [', [set('b', 1)])).toThrow(ContractError);
  });
});

describe('ensureEnvelope', () => {
  it.each([
    [
      '# Orders\ntype: object # root\nrequired:\n- id\n',
      '# Orders\nschema:\n  type: object # root\n  required:\n  - id\n',
    ],
    ['{\n  "type": "object"\n}\n', '{\n  "schema": {\n    "type": "object"\n  }\n}\n'],
    ['schema:\n  type: object\n', 'schema:\n  type: object\n'],
  ])('wraps a bare schema once: %j', (before, after) => {
    expect(ensureEnvelope(before)).toBe(after);
  });
});
