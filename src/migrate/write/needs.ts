// What new code needs from other modules. Until a file's names are settled, each stands in it as a marker.
import type { Scope } from "../../plugin/read/names/scope.ts";
import type { Edit } from "./edits.ts";

export interface Need {
  /** The specifier, as the importing file is to write it. */
  from: string;
  /** The exported name, `default` or `*`. */
  imported: string;
  /** What to call it, if that name is free. */
  name: string;
  isType?: boolean;
  /** What makes its own module export it. */
  exporting?: { scope: Scope; edits: Edit[] };
}

const MARKER = /\$inlaid(\d+)\$/g;

export class Needs {
  private readonly all: Need[] = [];
  private readonly places = new Map<string, number>();

  markerFor(need: Need): string {
    const key = [need.from, need.imported, need.exporting?.scope.file.path].join("\0");
    if (!this.places.has(key)) this.places.set(key, this.all.push(need) - 1);
    return `$inlaid${this.places.get(key)}$`;
  }

  in(text: string): Need[] {
    return [...new Set([...text.matchAll(MARKER)].map(([, place]) => this.all[Number(place)]!))];
  }

  replace(text: string, nameOf: (need: Need) => string): string {
    return text.replace(MARKER, (_, place: string) => nameOf(this.all[Number(place)]!));
  }
}
