import type { Language } from '../dialects/level.ts';
import { type JsonValue, type Path, valueAt } from '../json.ts';
import type { ParsedDocument } from '../text/parse-document.ts';

/** A document that holds schemas. */
export interface Source {
  readonly parsed: ParsedDocument;
  /** Where it was found, which its `$id` may contradict. */
  readonly uri: string;
  /** Its name in problems; `undefined` for the contract's own. */
  readonly file: string | undefined;
}

/** A schema with its own base address, and the anchors in it. */
export interface Resource {
  readonly uri: string;
  readonly anchors: Map<string, Location>;
  /** `$dynamicAnchor` by name; `$recursiveAnchor` is the one with the empty name. */
  readonly dynamicAnchors: Map<string, Location>;
}

/** A place in a source. There is one object for each place, so they compare by identity. */
export class Location {
  readonly source: Source;
  readonly path: Path;
  readonly value: JsonValue;
  resource: Resource;
  language: Language;
  private children: Map<string, Location> | undefined;

  constructor(source: Source, path: Path, value: JsonValue, resource: Resource, language: Language) {
    this.source = source;
    this.path = path;
    this.value = value;
    this.resource = resource;
    this.language = language;
  }

  at(steps: Path): Location | undefined {
    let location: Location | undefined = this;
    for (const step of steps) location = location?.child(step);
    return location;
  }

  private child(step: string | number): Location | undefined {
    const known = this.children?.get(String(step));
    if (known) return known;
    const value = valueAt(this.value, [step]);
    if (value === undefined) return undefined;
    const path = [...this.path, Array.isArray(this.value) ? Number(step) : String(step)];
    const child = new Location(this.source, path, value, this.resource, this.language);
    this.children ??= new Map();
    this.children.set(String(step), child);
    return child;
  }
}
