// The REST API's shapes, written out so that the library's types need nothing of the server. Dates are ISO text.
import type { Diff } from '@covenant/compat';
import type { Loss } from '@covenant/convert';
import type { Issue } from '@covenant/model';

export interface ClientOptions {
  /** The server's address, such as `https://contracts.example.com`. */
  readonly url: string | URL;
  /** An API token, made in Settings. */
  readonly token?: string | undefined;
  /** For each request. The default is a minute. */
  readonly timeoutMs?: number | undefined;
  readonly fetch?: typeof fetch | undefined;
}

export interface Page<Item> {
  readonly items: Item[];
  /** Pass it as `cursor` for the next page. */
  readonly nextCursor: string | null;
}

export interface ContractSearch {
  readonly query?: string | undefined;
  readonly owner?: string | undefined;
  readonly tag?: string | undefined;
  readonly field?: string | undefined;
  readonly archived?: boolean | undefined;
  readonly cursor?: string | null | undefined;
  readonly limit?: number | undefined;
}

export interface StoredContract {
  readonly id: string;
  readonly slug: string;
  readonly name: string;
  readonly description: string | null;
  readonly owner: string | null;
  readonly tags: string[];
  readonly policy: 'none' | 'backward' | 'forward' | 'full';
  readonly latestVersion: string;
  readonly versionCount: number;
  readonly createdAt: string;
  readonly updatedAt: string;
  readonly archivedAt: string | null;
}

export interface VersionSummary {
  readonly version: string;
  readonly note: string | null;
  /** Why a breaking change was made. */
  readonly reason: string | null;
  readonly author: string;
  readonly createdAt: string;
  readonly deprecated: { readonly at: string; readonly note: string | null } | null;
  /** From the version before. */
  readonly diff: Diff | null;
}

export interface StoredVersion extends VersionSummary {
  readonly text: string;
  readonly syntax: 'yaml' | 'json';
  /** The text of each contract that it refers to, for the `schemas` option. */
  readonly schemas: Record<string, string>;
}

export interface PublishOptions {
  /** The default is made from the contract's title. */
  readonly slug?: string | undefined;
  /** The default is the number in the text, or else the next that the change asks for. */
  readonly version?: string | undefined;
  readonly note?: string | undefined;
  /** Why a breaking change is needed. */
  readonly reason?: string | undefined;
  /** Refuse unless this is still the latest version. */
  readonly base?: string | undefined;
  /** Check everything and store nothing. */
  readonly dryRun?: boolean | undefined;
}

export interface Published {
  readonly slug: string;
  readonly version: string;
  /** False when the latest version already has this text. */
  readonly changed: boolean;
  readonly diff: Diff | null;
}

export interface RemoteExport {
  readonly version: string;
  readonly fileName: string;
  readonly mediaType: string;
  readonly text?: string;
  /** In place of `text`, for a workbook. */
  readonly bytes?: Uint8Array;
  readonly losses: Loss[];
}

export interface RemoteValidation {
  readonly ok: boolean;
  readonly version: string;
  readonly rows: number;
  readonly valid: number;
  readonly invalid: number;
  /** `row` counts records from 1. The lists are capped, the counts never. */
  readonly errors: (Issue & { readonly row: number })[];
  readonly warnings: (Issue & { readonly row: number })[];
  /** Each record cleaned, or null where it is invalid. */
  readonly values?: unknown[];
}
