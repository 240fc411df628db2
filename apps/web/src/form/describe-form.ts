import { type Field, inputNamesOf, type SchemaNode, type Shape, shapeOf, type Union } from '@covenant/contract';
import { type Control, type ControlKind, type FormSpec, keyOf, type Member, type Slot } from './controls.ts';
import { offeredValues, placeholderOf, textOf, toChoices, valueControl } from './value-control.ts';

const longestChecklist = 12;
const kindLabels: Record<string, string> = {
  string: 'Text',
  integer: 'Whole number',
  number: 'Number',
  boolean: 'Yes or no',
  array: 'List',
  object: 'Group',
};

export interface DescribedForm extends FormSpec {
  /** The schema behind each control, where it has one. */
  readonly nodes: readonly (SchemaNode | undefined)[];
}

function branchLabel(branch: Shape, { discriminator }: Union, index: number): string {
  const tag = branch.fields.find(({ name }) => name === discriminator)?.shape.choices?.[0];
  const named = branch.title ?? branch.definition?.definitionName ?? (tag === undefined ? undefined : textOf(tag));
  const names = (branch.required.length > 0 ? branch.required : branch.fields.map(({ name }) => name)).slice(0, 3);
  return named ?? (names.length > 0 ? `With ${names.join(', ')}` : (kindLabels[branch.kind] ?? `Option ${index + 1}`));
}

/** Fields that exist only under a condition. They are always offered, and the model says when one is needed. */
function conditionalFields({ parts }: Shape): Field[] {
  return parts
    .flatMap((part) => [part.then ?? [], part.else ?? [], ...(part.dependentSchemas?.values() ?? [])].flat())
    .flatMap((node) => shapeOf(node).fields.map((field) => ({ ...field, required: false })));
}

class FormDescriber {
  readonly controls: Control[] = [];
  readonly nodes: (SchemaNode | undefined)[] = [];
  private readonly known = new Map<Shape, number>();

  /** Controls are made from a queue, so a recursive or very deep contract needs no recursion here. */
  describeAll(): void {
    for (const [shape, id] of this.known) {
      const kind = this.kindOf(shape);
      this.controls[id] = {
        ...kind,
        nullable: shape.nullable && shape.types !== undefined,
        description: shape.description,
        placeholder: placeholderOf(shape, kind),
      };
    }
  }

  slot(shape: Shape | undefined, label: string, required: boolean): Slot {
    if (!shape)
      return {
        control: this.add({ kind: 'json', isLong: false, placeholder: 'Text, a number or JSON' }),
        label,
        required,
      };
    const control = this.known.get(shape) ?? this.add({ kind: 'json', isLong: false }, shape.node);
    this.known.set(shape, control);
    return { control, label, required };
  }

  private add(control: Control, node?: SchemaNode): number {
    this.nodes.push(node);
    return this.controls.push(control) - 1;
  }

  private kindOf(shape: Shape): ControlKind {
    if (offeredValues(shape)) return valueControl(shape);
    const [union] = shape.unions;
    const isCompound = ({ kind }: Shape): boolean => kind === 'object' || kind === 'array' || kind === 'union';
    if (shape.kind === 'union' && union?.branches.some(isCompound)) {
      return {
        kind: 'union',
        branches: union.branches.map((branch, index) => this.slot(branch, branchLabel(branch, union, index), true)),
      };
    }
    if (shape.kind === 'array') return this.listKind(shape);
    const members =
      shape.kind === 'object' || (shape.kind === 'mixed' && shape.fields.length > 0) ? this.membersOf(shape) : [];
    const [first] = members;
    if (first?.key === 'others' && members.length === 1) return this.controls[first.control] as Control;
    return first || (shape.kind === 'object' && shape.extra === 'forbid')
      ? { kind: 'group', members }
      : valueControl(shape);
  }

  private listKind(shape: Shape): ControlKind {
    const { items, prefixItems, maxItems } = shape;
    const list = { kind: 'list', item: this.slot(items, 'Item', true), maxItems } as const;
    if (prefixItems.length === 0) {
      const values = shape.uniqueItems && items ? offeredValues(items) : undefined;
      return values?.length && values.length <= longestChecklist
        ? { kind: 'checklist', choices: toChoices(values) }
        : list;
    }
    const members = prefixItems.map((position, index): Member => {
      const slot = this.slot(position, position.title ?? `Position ${index + 1}`, index < (shape.minItems ?? 0));
      return { ...slot, key: `p${index}`, name: index, path: [index] };
    });
    const room = maxItems === undefined ? undefined : maxItems - members.length;
    const hasRest = items !== undefined && items.kind !== 'never' && room !== 0;
    const rest = hasRest
      ? [{ control: this.add({ ...list, maxItems: room }), label: 'Further items', required: false, key: 'others' }]
      : [];
    return { kind: 'tuple', members: [...members, ...rest] };
  }

  private fieldMembers(fields: readonly Field[]): Member[] {
    return fields
      .filter(({ shape }) => shape.computed === undefined && shape.kind !== 'never')
      .map((field) => {
        const names = inputNamesOf(field);
        const path = names.find(([first, second]) => first === field.name && second === undefined) ?? names[0];
        // A title on a shared definition names the kind of thing, not this field.
        const label = field.node.title ?? (field.name || 'Unnamed field');
        return { ...this.slot(field.shape, label, field.required), key: keyOf(field.name), name: field.name, path };
      });
  }

  private membersOf(shape: Shape): Member[] {
    const unions = shape.unions.filter(({ branches }) => branches.some(({ fields }) => fields.length > 0));
    const tags = new Set(unions.map(({ discriminator }) => discriminator));
    const own = new Map<string, Field>();
    for (const field of [...shape.fields, ...conditionalFields(shape)]) {
      if (!own.has(field.name) && !tags.has(field.name)) own.set(field.name, field);
    }
    const inBranches = new Set(
      unions.flatMap(({ branches }) => branches.flatMap(({ fields }) => fields.map(({ name }) => name))),
    );
    const undeclared = shape.required
      .filter((name) => !own.has(name) && !inBranches.has(name))
      .map((name): Member => ({ ...this.slot(undefined, name, true), key: keyOf(name), name, path: [name] }));
    const alternatives = unions.map((union, at): Member => {
      const branches = union.branches.map((branch, index) => {
        const members = this.fieldMembers(branch.fields.filter(({ name }) => !own.has(name)));
        return {
          control: this.add({ kind: 'group', members }, branch.node),
          label: branchLabel(branch, union, index),
          required: true,
        };
      });
      return {
        control: this.add({ kind: 'union', branches }),
        label: union.discriminator ?? 'Kind',
        required: true,
        key: `u${at}`,
      };
    });
    return [...this.fieldMembers([...own.values()]), ...undeclared, ...alternatives, ...this.otherEntries(shape)];
  }

  private otherEntries(shape: Shape): Member[] {
    const patterned = shape.parts.flatMap((part) => [...(part.patternProperties?.values() ?? [])]).map(shapeOf);
    const [values, ...different] = [shape.values ?? [], patterned].flat().filter(({ kind }) => kind !== 'never');
    if (!values) return [];
    const name = { control: this.add({ kind: 'text', input: 'text', addsZone: false }), label: 'Name', required: true };
    const members = [name, this.slot(different.length > 0 ? undefined : values, 'Value', true)];
    const entry = this.add({
      kind: 'tuple',
      members: members.map((slot, index) => ({ ...slot, key: `p${index}`, path: [index] })),
    });
    const map = this.add({ kind: 'map', item: { control: entry, label: 'Entry', required: true } });
    return [{ control: map, label: 'Other entries', required: false, key: 'others' }];
  }
}

/** A fitting control for everything that a record can hold. */
export function describeForm(root: SchemaNode, name: string): DescribedForm {
  const describer = new FormDescriber();
  const slot = describer.slot(shapeOf(root), name, true);
  describer.describeAll();
  return { root: slot, controls: describer.controls, nodes: describer.nodes };
}
