// Serves the shared helpers in the hosts that take Rollup's plugins.
import type { Options } from "../babel.ts";
import { HELPERS_ID, sharedHelpers } from "./shared-helpers.ts";

type IsExternal = (id: string, ...rest: unknown[]) => unknown;
type External = IsExternal | string | RegExp | (string | RegExp)[];

interface Resolver {
  resolve(
    specifier: string,
    importer: string,
    options: object,
  ): Promise<{ id: string; external?: unknown } | null>;
}

const lists = (external: Exclude<External, IsExternal>, id: string): boolean =>
  [external].flat().some((one) => (typeof one === "string" ? one === id : id.search(one) >= 0));

/** An id that starts with "\0", as `prefix` may have it, is passed over by other plugins. */
export function serveHelpers(options: Options, prefix: "" | "\0") {
  const specifier = (): string => `\0${sharedHelpers(options).name}`;
  const id = (): string => `${prefix}${sharedHelpers(options).name}.js`;
  const isOurs = (given: string): boolean =>
    HELPERS_ID.test(given) && (given === specifier() || given === id());

  const hooks = {
    // A library often leaves every import external.
    options: {
      order: "post" as const,
      handler(input: { external?: External }) {
        const { external } = input;
        if (!external) return null;
        if (typeof external !== "function" && !lists(external, specifier()) && !lists(external, id()))
          return null;
        const isExternal: IsExternal =
          typeof external === "function" ? external : (given) => lists(external, given);
        return {
          ...input,
          external: (given: string, ...rest: unknown[]) => !isOurs(given) && isExternal(given, ...rest),
        };
      },
    },
    resolveId: {
      order: "pre" as const,
      filter: { id: HELPERS_ID },
      handler: (given: string) => (isOurs(given) ? { id: id(), moduleSideEffects: false } : null),
    },
    load: {
      order: "pre" as const,
      filter: { id: HELPERS_ID },
      handler: (given: string) => (isOurs(given) ? sharedHelpers(options).source : null),
    },
  };

  /** What a file imports its helpers from, unless another plugin would take that import from us. */
  async function specifierFor(context: object, importer: string): Promise<string | undefined> {
    const resolved = await (context as Resolver).resolve(specifier(), importer, { skipSelf: false });
    return resolved?.id === id() && !resolved.external ? specifier() : undefined;
  }

  return { hooks, specifierFor };
}
