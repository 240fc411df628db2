import type { Dictionary, DictionaryField, DictionaryModel, Fact } from '@covenant/convert/dictionary';

/** The dictionary as one list, so that only the part in view need be drawn. */
export type Block = { readonly key: string } & (
  | { readonly kind: 'introduction' }
  | { readonly kind: 'model'; readonly model: DictionaryModel; readonly title: string; readonly shown: number }
  | { readonly kind: 'field'; readonly field: DictionaryField }
  | { readonly kind: 'rules'; readonly title: string; readonly rules: readonly string[] }
  | { readonly kind: 'section'; readonly title: string; readonly facts: readonly Fact[] }
);

function matches(field: DictionaryField, words: readonly string[]): boolean {
  const text = [field.path, field.title, field.description, field.type, ...field.tags, ...field.choices]
    .join('\n')
    .toLowerCase();
  return words.every((word) => text.includes(word));
}

/** A search leaves only the fields that have each of its words, under their models. */
export function blocksOf({ models, sections, losses }: Dictionary, query: string): Block[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const isWhole = words.length === 0;
  const described = models.flatMap((model): Block[] => {
    const fields = model.fields.flatMap((field, index) =>
      isWhole || matches(field, words) ? { kind: 'field' as const, key: `${model.anchor} ${index}`, field } : [],
    );
    if (!isWhole && fields.length === 0) return [];
    const rules: Block = {
      kind: 'rules',
      key: `${model.anchor} rules`,
      title: 'Rules for the whole record',
      rules: model.rules,
    };
    return [
      {
        kind: 'model',
        key: model.anchor,
        model,
        title: models.length > 1 ? model.name : 'Fields',
        shown: fields.filter(({ field }) => field.isField).length,
      },
      ...fields,
      ...(isWhole && model.rules.length > 0 ? [rules] : []),
    ];
  });
  if (!isWhole) return described;
  const unsaid = losses.map(({ path, msg }) => `${path.join('.')}: ${msg}`);
  return [
    { kind: 'introduction', key: ' introduction' },
    ...described,
    ...(unsaid.length > 0
      ? [{ kind: 'rules' as const, key: ' losses', title: 'Not described here', rules: unsaid }]
      : []),
    ...sections.map((section, index) => ({ kind: 'section' as const, key: ` section ${index}`, ...section })),
  ];
}
