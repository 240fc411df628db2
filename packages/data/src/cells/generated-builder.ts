import { type Code, join, js, literal, Program } from '@covenant/model';
import type { Entry, RecordBuilder } from './record-builder.ts';

/** V8 does not optimise a function much longer than this makes. */
const mostEntries = 400;

/**
 * The builder of a group as generated code, where that is possible. One literal gives a record its shape at once;
 * a loop that adds key after key is several times slower.
 */
export function generatedBuilder(entries: readonly Entry[], always: boolean): RecordBuilder | undefined {
  if (entries.length === 0 || entries.length > mostEntries) return undefined;
  const program = new Program();
  const slots = entries.map((entry) => ({ ...entry, key: literal(String(entry.key)), value: program.freshName() }));
  function call(builder: RecordBuilder): Code {
    return js`${program.constant(builder)}(cells, issues)`;
  }
  const reads = slots.map(({ value, read, textAt, whenEmpty }) => {
    const filled =
      textAt === undefined
        ? call(read)
        : js`(cell = cells[${textAt}]) === '' ? undefined : typeof cell === 'string' ? cell : ${call(read)}`;
    const empty =
      whenEmpty === undefined ? js`isWhole = false` : js`${value} = ${whenEmpty ? call(whenEmpty) : js`null`}`;
    return js`let ${value} = ${filled}; if (${value} !== undefined) isFilled = true; else ${empty};`;
  });
  const whole = slots.map(({ key, value }) => js`${key}: ${value}`);
  return program.link(js`function (cells, issues) {
    let cell, isWhole = true, isFilled = ${always ? js`true` : js`false`};
    ${reads}
    if (!isFilled) return undefined;
    if (isWhole) return { ${join(whole, js`, `)} };
    const record = {};
    ${slots.map(({ key, value }) => js`if (${value} !== undefined) record[${key}] = ${value};`)}
    return record;
  }`) as RecordBuilder | undefined;
}
