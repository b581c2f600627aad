import { Each, Email, Is, Keys, MaxLength, Min, NotBlank, NotEmpty, Optional, Unique, Valid } from "inlaid";

type Json = string | number | null | Json[] | { [key: string]: Json };
type Tag = string & { brand: "Tag" };
interface Scores { [name: string]: number }
class Line { sku = ""; }
class Names extends Array<string> {}

export class Right {
  @Each(Email) list!: string[];
  @Each(Email(), MaxLength(9), { message: "no", groups: ["a"] }) frozen?: readonly Tag[];
  @Each(Optional, Email) holes!: (string | null | undefined)[] | null;
  @Each(Min(0)) either!: (string | number)[];
  @Each(Min(0)) oneOrMany!: number | number[];
  @Each(Min(0)) pair!: readonly [number, number];
  @Each(Min(0)) bytes!: Uint8Array;
  @Each(Min(0)) bigs!: BigInt64Array;
  @Each(Email) set!: Set<string | null>;
  @Each(Email) subclass!: Names;
  @Each(Email) anything!: any[];
  @Each(Email) unseen!: unknown[];
  @Each(Email) unseenValues!: Record<string, unknown>;
  @Each(Email) json!: Json;
  @Each(NotBlank) @Keys(Min(1), { message: "no" }) map!: ReadonlyMap<number, string | null>;
  @Each(Min(0)) @Keys(NotBlank) record!: Record<string, number | null>;
  @Each(Min(0)) @Keys(NotBlank) scores!: Scores;
  @Each(Min(0)) @Keys(NotBlank) some!: Partial<Record<"a" | "b", number>>;
  @Each(Min(0)) @Keys(NotBlank) byNumber!: Record<number, number>;
  @Each(NotEmpty, Each(Min(0))) matrix!: number[][];
  @Each(Each(Each(Each(Each(Each(Min(0))))))) deep!: number[][][][][][];
  @Each(Keys(Email), Each(Each(Min(0)))) mixed!: Map<string, Set<number | null>>[];
  @Each(Valid) @Each(Valid()) @Each(Valid(() => Line)) lines!: Line[];
  @Each(Is((line) => line.sku !== ""), Is((line: Line) => line.sku !== "")) tested!: Line[];
  @Each(Is((n) => n > 0), { message: "no" }) numbers!: number[];
  @Unique @Unique() unique!: readonly Line[];
}

export class Wrong {
  @Each(Email) numbers!: number[]; // error
  @Each(Email, { message: "no" }) withOptions!: number[]; // error
  @Each(Email) text!: string; // error
  @Each(Email) date!: Date; // error
  @Each(Email) line!: Line; // error
  @Each(Email) set!: Set<number>; // error
  @Each(Email) map!: Map<string, number>; // error
  @Each(Email) record!: Record<string, number>; // error
  @Each(Email) bytes!: Uint8Array; // error
  @Each(Email) matrix!: string[][]; // error
  @Each(Optional, Email) second!: number[]; // error
  @Each(Each(Email)) flat!: string[]; // error
  @Each(Each(Email)) inner!: number[][]; // error
  @Each(Is((n: number) => n > 0)) tested!: string[]; // error
  @Each(Valid) plain!: number[]; // error
  @Keys(Email) keys!: Map<number, string>; // error
  @Keys(Min(0)) recordKeys!: Record<string, number>; // error
  @Unique count!: number; // error
}
