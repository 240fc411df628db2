import type { Contract } from '@covenant/contract';
import type { Loss } from './losses.ts';

export type SqlDialectName = 'postgresql' | 'duckdb' | 'snowflake' | 'bigquery' | 'databricks';

export interface ExportOptions {
  /** The name of the root type, schema, class or table. The default comes from the contract's name. */
  readonly name?: string | undefined;
  /** For `sql`, `sql-checks` and `dbt`. The default is `postgresql`. */
  readonly dialect?: SqlDialectName | undefined;
  /** For `json-schema` and `openapi`: what the contract accepts (the default), or the cleaned value. */
  readonly mode?: 'input' | 'output' | undefined;
}

export interface TextExport {
  readonly text: string;
  readonly bytes?: undefined;
  readonly losses: readonly Loss[];
}

export interface BinaryExport {
  readonly text?: undefined;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly losses: readonly Loss[];
}

export type ExportResult = TextExport | BinaryExport;
export type Exporter = (contract: Contract, options: ExportOptions) => ExportResult | Promise<ExportResult>;

/** A setting of a target. The first choice is the default. */
export interface ExportOption {
  readonly name: 'dialect' | 'mode';
  readonly label: string;
  readonly choices: readonly { readonly value: string; readonly label: string }[];
}

export interface ExportTarget {
  readonly id: string;
  readonly label: string;
  readonly description: string;
  readonly group: 'Code' | 'Schemas' | 'Warehouse' | 'Documentation';
  /** Differs for each target: it also ends the target's raw URL and names it in a zip. */
  readonly fileName: string;
  readonly mediaType: string;
  /** Monaco's language. A target without one gives `bytes`. */
  readonly language: string | undefined;
  readonly options: readonly ExportOption[];
  load(): Promise<Exporter>;
}

export const dialectOption: ExportOption = {
  name: 'dialect',
  label: 'Database',
  choices: [
    { value: 'postgresql', label: 'PostgreSQL' },
    { value: 'duckdb', label: 'DuckDB' },
    { value: 'snowflake', label: 'Snowflake' },
    { value: 'bigquery', label: 'BigQuery' },
    { value: 'databricks', label: 'Databricks' },
  ],
};

export const modeOption: ExportOption = {
  name: 'mode',
  label: 'Describes',
  choices: [
    { value: 'input', label: 'What is accepted' },
    { value: 'output', label: 'The cleaned value' },
  ],
};
