// The plugin also runs in a browser, which has no `node:path`.

const partsOf = (path: string): string[] => path.split(/[\\/]/);

/** Where a relative specifier leads from a file. */
export function joinPath(from: string, specifier: string): string {
  const parts = partsOf(from).slice(0, -1);
  for (const part of partsOf(specifier)) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** The relative specifier that leads from one file to another. */
export function relativePath(from: string, to: string): string {
  const [here, there] = [partsOf(from).slice(0, -1), partsOf(to)];
  const differs = here.findIndex((part, index) => part !== there[index]);
  const shared = differs < 0 ? here.length : differs;
  const up = here.slice(shared).map(() => "..");
  return [...(up.length > 0 ? up : ["."]), ...there.slice(shared)].join("/");
}

export function isInstalled(path: string): boolean {
  return partsOf(path).includes("node_modules");
}
