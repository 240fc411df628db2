/** A rule's pattern, with the spellings that PyCharter users bring from Python's `re` put into ECMA-262's. */
export function fromPythonPattern(written: string): { source: string; ignoreCase: boolean } {
  const ignoreCase = written.startsWith('(?i)');
  const source = written
    .slice(ignoreCase ? 4 : 0)
    .replace(/\\.|\[(?:\\.|[^\]\\])*\]|\(\?P<|\(\?P=(\w+)\)/gs, (token, group: string | undefined) => {
      if (group !== undefined) return `\\k<${group}>`;
      return spellings.get(token) ?? token;
    });
  return { source, ignoreCase };
}

const spellings = new Map([
  ['\\A', '^'],
  ['\\Z', '$'],
  ['(?P<', '(?<'],
]);
