import { entriesOf, type JsonObject, type Path, valueAt } from '@covenant/contract';
import { listOf, objectOf, textOf } from '../drafting/schemas.ts';
import { pascalCase } from '../naming.ts';

export interface Body {
  /** Of its schema, in the document. */
  readonly path: Path;
  readonly name: string;
  readonly isError: boolean;
}

/** The bodies of the requests and responses that have a schema, in the order written. */
export function bodiesOf(document: JsonObject): Body[] {
  return entriesOf(objectOf(document.paths)).flatMap(([route, operations]) =>
    entriesOf(objectOf(operations)).flatMap(([method, value]) => {
      const operation = objectOf(value);
      // Swagger 2 has the request's body among the parameters.
      const parameter = listOf(operation.parameters).findIndex((each) => objectOf(each).in === 'body');
      const holders: Path[] = [
        parameter < 0 ? ['requestBody'] : ['parameters', parameter],
        ...Object.keys(objectOf(operation.responses)).map((status) => ['responses', status]),
      ];
      return holders.flatMap((holder) => {
        const [media] = Object.keys(objectOf(valueAt(operation, [...holder, 'content'])));
        const path = ['paths', route, method, ...holder, ...(media ? ['content', media] : []), 'schema'];
        const isResponse = holder[0] === 'responses';
        const subject = textOf(operation.operationId) ?? `${method} ${route}`;
        const name = pascalCase(`${subject} ${isResponse ? 'response' : 'request'}`);
        const isError = isResponse && !String(holder[1]).startsWith('2');
        return valueAt(document, path) === undefined ? [] : { path, name, isError };
      });
    }),
  );
}
