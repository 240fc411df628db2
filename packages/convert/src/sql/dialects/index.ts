import type { SqlDialectName } from '../../exporter.ts';
import type { SqlDialect } from '../dialect.ts';
import { bigquery } from './bigquery.ts';
import { databricks } from './databricks.ts';
import { duckdb } from './duckdb.ts';
import { postgresql } from './postgresql.ts';
import { snowflake } from './snowflake.ts';

export const sqlDialects: Readonly<Record<SqlDialectName, SqlDialect>> = {
  postgresql,
  duckdb,
  snowflake,
  bigquery,
  databricks,
};
