import type { JsonNumber } from '@covenant/contract';

/** The Python that a model's declaration can be made of. Everything else is `other`. */
export type Expression = { readonly source: string } & (
  | { readonly kind: 'constant'; readonly value: string | JsonNumber | boolean | null }
  | { readonly kind: 'name'; readonly parts: readonly string[] }
  | { readonly kind: 'subscript'; readonly target: Expression; readonly items: readonly Expression[] }
  | ({ readonly kind: 'call'; readonly target: Expression } & Arguments)
  | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'dict'; readonly entries: readonly (readonly [Expression, Expression])[] }
  | { readonly kind: 'lambda'; readonly result: Expression }
  | { readonly kind: 'ellipsis' | 'other' }
);

export interface Arguments {
  readonly items: readonly Expression[];
  readonly keywords: ReadonlyMap<string, Expression>;
}

export interface Assignment {
  readonly kind: 'assignment';
  readonly name: string;
  readonly annotation?: Expression | undefined;
  readonly value?: Expression | undefined;
  readonly typeParameters?: readonly string[];
  /** The text that stands on its own after it. */
  readonly docstring?: string | undefined;
}

export interface ClassSyntax {
  readonly kind: 'class';
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly bases: Arguments;
  readonly decorators: readonly Expression[];
  readonly docstring: string | undefined;
  readonly body: readonly Statement[];
}

export interface FunctionSyntax {
  readonly kind: 'function';
  readonly name: string;
  readonly decorators: readonly Expression[];
}

export interface Import {
  readonly kind: 'import';
  readonly name: string;
  /** The module's parts, then the name within it. */
  readonly origin: readonly string[];
}

export type Statement = Assignment | ClassSyntax | FunctionSyntax | Import;

export const noArguments: Arguments = { items: [], keywords: new Map() };

/** A piece of source, short enough for a message. */
export function quoted({ source }: Expression): string {
  const line = source.replace(/\s+/g, ' ');
  return line.length > 60 ? `${line.slice(0, 59)}…` : line;
}
