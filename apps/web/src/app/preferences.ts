/** Small settings in `localStorage`. A browser that refuses storage only forgets them. */
export const preferences = {
  getItem(key: string): string | null {
    try {
      return localStorage.getItem(`covenant.${key}`);
    } catch {
      return null;
    }
  },
  setItem(key: string, value: string): void {
    try {
      localStorage.setItem(`covenant.${key}`, value);
    } catch {
      // The setting still holds until the page is closed.
    }
  },
};
