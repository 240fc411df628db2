import { createModel } from '@covenant/model';
import { beforeAll, describe, expect, it } from 'vitest';
import { corpusContracts } from '../../../../packages/convert/src/testing/corpus-contracts.ts';
import { hasCorpora } from '../../../../testing/corpora.ts';
import { outline } from '../builder/builder.task.ts';
import { linesOf } from '../builder/tree/lines.ts';
import { boxesOf } from '../diagram/boxes.ts';
import { render } from '../exports/export.task.ts';
import { check, describe as describeForm } from '../form/form.task.ts';

// Results pass through structuredClone, as they do on their way from the worker to the page.
describe.skipIf(!hasCorpora())('every Iglu, SchemaStore and PyCharter schema', () => {
  let schemas = [];

  beforeAll(() => {
    schemas = corpusContracts();
    expect(schemas).toHaveLength(333 + 141 + 11);
  });

  it('opens in Fields with a line for each of its fields, and in Diagram', () => {
    for (const { name, contract } of schemas) {
      const made = structuredClone(outline({ contract }));
      const lines = linesOf(made, new Map([...made.rows.keys()].map((id) => [id, true])), '');
      expect(new Set(lines.map(({ row }) => row.id)).size, name).toBe(made.rows.size);
      const { properties = {}, $ref } = contract.schema;
      const fields = made.rows.get(made.tops[0]).children.map((id) => made.rows.get(id).name);
      if (!$ref) expect(fields, name).toEqual(expect.arrayContaining(Object.keys(properties)));
      expect(boxesOf(made).boxes.length, name).toBeGreaterThan(0);
    }
  });

  it('opens in Form, which judges its blank record', () => {
    for (const { name, contract } of schemas) {
      const context = { contract, model: createModel(contract, { engine: 'interpreted' }) };
      expect(structuredClone(describeForm(context)).controls.length, name).toBeGreaterThan(0);
      const { ok, faults } = structuredClone(check(context, undefined));
      expect(ok || faults.length > 0, name).toBe(true);
    }
  });

  it('opens in Types', async () => {
    for (const { name, contract } of schemas) {
      const { text } = structuredClone(await render({ contract }, { target: 'typescript', options: {} }));
      expect(text, name).toMatch(/^export (interface|type) /m);
    }
  });
});
