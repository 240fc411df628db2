// The workload as it is usually checked in Node. Arguments: a JSON Schema and a CSV file.
import { createReadStream, readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import ajvFormats from 'ajv-formats';
import Papa from 'papaparse';

const [schemaFile = '', dataFile = ''] = process.argv.slice(2);
const ajv = new Ajv2020({ coerceTypes: true, allErrors: true, useDefaults: true, strict: false });
ajvFormats.default(ajv);
const isValid = ajv.compile(JSON.parse(readFileSync(schemaFile, 'utf8')));

const counts = { valid: 0, invalid: 0 };
Papa.parse(createReadStream(dataFile, 'utf8'), {
  header: true,
  skipEmptyLines: true,
  chunk({ data }) {
    for (const row of data) {
      if (isValid(row)) counts.valid++;
      else counts.invalid++;
    }
  },
  complete: () => console.log(JSON.stringify(counts)),
});
