/** A test's process is short-lived: optimising PostgreSQL's WebAssembly, or collecting garbage often, never pays. */
export const shortLivedFlags = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering', '--max-semi-space-size=64'];
