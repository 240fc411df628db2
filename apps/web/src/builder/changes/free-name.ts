/** `name`, or the first of `name_2`, `name_3` and so on that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean, separator = '_'): string {
  let free = name;
  for (let count = 2; isTaken(free); count++) free = `${name}${separator}${count}`;
  return free;
}
