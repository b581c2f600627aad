import { isAbsolute, join } from "node:path";
import type { TsconfigCompilerOptions } from "oxc-resolver";

/** Where `paths` sends a specifier. The resolver has made its targets absolute. */
export function aliasTargets(specifier: string, { paths = {} }: TsconfigCompilerOptions): string[] {
  return Object.entries(paths).flatMap(([pattern, targets]) => {
    const [start = "", end] = pattern.split("*");
    if (end === undefined) return pattern === specifier ? targets : [];
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    const middle = specifier.slice(start.length, specifier.length - end.length);
    return targets.map((target) => target.replace("*", () => middle));
  });
}

/** The TypeScript files that would mend an import of `place`, for a host to wait for. */
export function awaitedAt(place: string): string[] {
  if (!isAbsolute(place) || place.includes("\0")) return [];
  const [, stem, format] = /^(.*)\.([cm]?)[jt]sx?$/s.exec(place) ?? [];
  if (format) return [`${stem}.${format}ts`, `${stem}.d.${format}ts`];
  const stems = stem ? [stem] : [place, join(place, "index")];
  return stems.flatMap((one) => [`${one}.ts`, `${one}.tsx`, `${one}.d.ts`]);
}
