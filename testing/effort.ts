/** `COVENANT_THOROUGH=1` gives the random tests many more cases and the slow peers the whole corpus. */
export function byEffort<T>(quick: T, thorough: T): T {
  return process.env.COVENANT_THOROUGH ? thorough : quick;
}
