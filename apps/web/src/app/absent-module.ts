/** Stands in for a package that a dependency imports but never calls in a browser. See vite.config.ts. */
export default undefined;
