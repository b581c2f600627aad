export function notCompiled(name: string): Error {
  return new Error(
    `${name} from "inlaid" was not compiled, so it can check nothing. Add "inlaid/babel" to the plugins of ` +
      `your Babel config, or use inlaid/vite, inlaid/rollup, inlaid/webpack or inlaid/esbuild. In place of tsc, run ` +
      `"inlaid tsc". In nest-cli.json, choose the builder "tsc" and add "inlaid/nest" to the plugins. ` +
      `With no bundler, use inlaid/register in Node, inlaid/bun/preload in Bun and inlaid/jest in Jest.`,
  );
}

/** Stands in for a decorator of any signature, and throws however it is called. */
export function uncompiled<Signature>(name: string): Signature {
  return function () {
    throw notCompiled(name);
  } as Signature;
}
