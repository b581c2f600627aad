import type { BabelFile } from "@babel/core";

/** A plugin as Babel has loaded it. */
export interface Plugin {
  key: string;
  visitor?: object;
  pre?: unknown;
  post?: unknown;
}

/** The plugins of each walk over the file. There is more than one walk only with `passPerPreset`. */
export function passesOf({ opts }: BabelFile): Plugin[][] {
  const later = (opts.presets ?? []) as { plugins: Plugin[] }[];
  return [opts.plugins as Plugin[], ...later.map(({ plugins }) => plugins)];
}
