// What the frameworks' own Vite plugins need to be told.

export interface Plugin {
  name: string;
  api?: object;
}

type ParserPlugin = string | [string, object];

interface VueApi {
  options?: { script?: { babelParserPlugins?: ParserPlugin[] } };
}

/** On a hot update, Vue parses the file as it is on the disk. By itself it takes decorators in TypeScript only. */
export function letVueParseDecorators(plugins: readonly Plugin[]): void {
  const api: VueApi | undefined = plugins.find(({ name }) => name === "vite:vue")?.api;
  if (!api?.options) return;
  const { script } = api.options;
  const given = script?.babelParserPlugins ?? [];
  const grammar = given.flat().includes("decorators") ? [] : ["decorators-legacy"];
  const babelParserPlugins = [...given, ...grammar, "decoratorAutoAccessors"];
  api.options = { ...api.options, script: { ...script, babelParserPlugins } };
}

interface SvelteApi {
  compileSvelte?: (request: { filename: string }, ...rest: unknown[]) => unknown;
}

const isMap = (value: unknown): boolean => typeof value === "object" && value !== null && "mappings" in value;

/** Svelte's plugin joins the earlier source maps to its own, and then Vite joins them again. */
export function keepMapsFromSvelte(plugins: readonly Plugin[], isWoven: (file: string) => boolean): void {
  const api: SvelteApi | undefined = plugins.find(({ name }) => name === "vite-plugin-svelte:config")?.api;
  const compile = api?.compileSvelte;
  if (!compile) return;
  api.compileSvelte = (request, ...rest) =>
    compile(request, ...rest.map((one) => (isMap(one) && isWoven(request.filename) ? undefined : one)));
}
