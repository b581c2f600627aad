export const FILES = ["main.ts", "types.ts"] as const;

export type FileName = (typeof FILES)[number];

export type ByFile<T> = Record<FileName, T>;

export function byFile<T>(make: (file: FileName) => T): ByFile<T> {
  return Object.fromEntries(FILES.map((file) => [file, make(file)])) as ByFile<T>;
}

/** Lines count from 1 and columns from 0, as in Babel. */
export interface Place {
  file: FileName;
  line: number;
  column: number;
}
