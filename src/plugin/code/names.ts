/** Hands out names that clash with nothing in a file or function. */
export class Names {
  /** What `hidden` has handed out. */
  readonly hiddenOnes: string[] = [];
  private readonly taken: Set<string>;

  constructor(
    taken: Iterable<string> = [],
    private readonly outer?: Names,
  ) {
    this.taken = new Set(taken);
  }

  /** A name for something of ours among a user's own: `_pattern`, `_pattern2`. */
  hidden(wanted: string): string {
    const name = this.fresh(`_${wanted}`);
    this.hiddenOnes.push(name);
    return name;
  }

  /** `wanted` itself where it is free. */
  fresh(wanted: string): string {
    const base = wanted.replace(/[^\p{ID_Continue}$]/gu, "").replace(/^(?![\p{ID_Start}_$])/u, "_");
    let name = base;
    for (let suffix = 2; this.has(name); suffix++) name = base + suffix;
    this.taken.add(name);
    return name;
  }

  /** Whether the name was handed out here, and not further out. */
  owns(name: string): boolean {
    return this.taken.has(name);
  }

  has(name: string): boolean {
    return this.taken.has(name) || this.outer?.has(name) === true;
  }
}
