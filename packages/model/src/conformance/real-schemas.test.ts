import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { corpusPath, hasCorpora } from '../../../../testing/corpora.ts';
import { createModel, fromObject, fromText, parseContract } from '../index.ts';
import { jsonFiles, readJson, schemaStore } from '../testing/corpus.ts';
import { engines } from '../testing/engines.ts';

function textOf(...path: string[]) {
  return readFileSync(corpusPath(...path), 'utf8');
}

describe.skipIf(!hasCorpora())('real schemas', () => {
  it('give all 474 SchemaStore documents their verdict on both paths', () => {
    const entries = schemaStore();
    const wrong = entries.flatMap(({ name, schema, documents }) => {
      const contract = parseContract(schema);
      return engines.flatMap((engine) => {
        const model = createModel(contract, { engine });
        return documents
          .filter(({ data, valid }) => model.validate(data).ok !== valid)
          .map(({ file }) => `${name}/${file} ${engine}`);
      });
    });
    expect(wrong).toEqual([]);
    expect(entries.flatMap(({ documents }) => documents)).toHaveLength(474);
  });

  it('load from all 333 Iglu files, and refuse a record that is no object', () => {
    const files = jsonFiles(corpusPath('iglu'), true);
    const accepting = files.filter((file) => {
      const model = fromText(textOf('iglu', file));
      return (model.contract.schema as { type?: unknown }).type === 'object' && model.validate(7).ok;
    });
    expect(accepting).toEqual([]);
    expect(files).toHaveLength(333);
  });

  it("load from every PyCharter file, and accept PyCharter's sample data", () => {
    const files = jsonFiles(corpusPath('pycharter', 'schemas'));
    const models = new Map(files.map((file) => [file, fromText(textOf('pycharter', 'schemas', file))]));
    const samples = jsonFiles(corpusPath('pycharter', 'sample_data'));
    const refused = samples.filter((file) => {
      const model = models.get(file.replace('valid_person', 'simple_person').replace('valid_', ''))!;
      return !model.validate(readJson(corpusPath('pycharter', 'sample_data', file))).ok;
    });
    expect([files.length, samples.length, refused]).toEqual([11, 6, []]);
  });

  it('treat a book the same by the whole contract and by its separate files', () => {
    const whole = fromText(textOf('pycharter', 'book', 'book_contract.yaml'));
    const parts = fromObject(readJson(corpusPath('pycharter', 'book', 'book_schema.json')), {
      coercionRules: textOf('pycharter', 'book', 'book_coercion_rules.json'),
      validationRules: textOf('pycharter', 'book', 'book_validation_rules.json'),
      metadata: textOf('pycharter', 'book', 'book_metadata.json'),
    });
    const book = {
      isbn: 9780000000002,
      title: 'Sample',
      author: { name: 'Example' },
      price: '9.5',
      pages: '320',
      published_date: '2020-01-02T00:00:00Z',
    };
    const records = [book, { ...book, price: -1 }, { ...book, isbn: '12' }, { ...book, pages: 'many', author: {} }];
    const outcomes = [whole, parts].map((model) =>
      model
        .validateBatch(records)
        .map((result) => (result.ok ? result.value : result.errors.map(({ type, loc }) => `${type} ${loc}`))),
    );
    expect(outcomes[1]).toEqual(outcomes[0]);
    expect(outcomes[0]).toMatchObject([
      { isbn: '9780000000002', price: 9.5, pages: 320, in_stock: true, author: { email: null } },
      ['greater_than_equal price'],
      ['min_length isbn'],
      ['missing author,name', 'int_parsing pages'],
    ]);
  });
});
