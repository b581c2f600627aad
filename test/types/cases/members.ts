import * as v from "inlaid";
import { AssertTrue, Email, InstanceOf, Max, Min, NoneOf, NotBlank, NotNull, Null, OneOf } from "inlaid";
import { Optional, Past, Size, Unchecked, Valid, Validated } from "inlaid";

type UserId = string & { readonly brand: "UserId" };
type Cents = number & { readonly brand: "Cents" };
enum Colour { Red = "red", Blue = "blue" }
enum Level { Low, High }
declare const key: unique symbol;
class Hidden { private constructor() {} }

export class Wrong {
  @Email age!: number; // error
  @Email() called!: number; // error
  @v.Email namespaced!: number; // error
  @Email optional?: number; // error
  @Email nullable!: number | null; // error
  @Email inferred = 5; // error
  @Email list!: string[]; // error
  @Email loose!: object; // error
  @Email private hidden!: number; // error
  @Email protected shared!: number; // error
  @Email readonly "quoted name"!: number; // error
  @Email accessor stored = 5; // error
  @Email get read(): number { return 1; } // error
  @Email set written(_value: number) {} // error
  @Email method() {} // error
  @Max(256) text!: string; // error
  @Min(0) neither!: string | boolean; // error
  @Min(0) id!: UserId; // error
  @Min(0) colour!: Colour; // error
  @NotBlank level!: Level; // error
  @Size({ max: 2 }) count!: number; // error
  @Size({ max: 2 }) date!: Date; // error
  @Past stamp!: number; // error
  @AssertTrue yes!: string; // error
  @OneOf(["a", "b"]) choice!: number; // error
  @OneOf(Level) named!: string; // error
  @NoneOf([0]) other!: string; // error
  @InstanceOf(Date) instance!: string; // error
  @Valid nested!: string; // error
  @Min uncalled!: number; // error
  @Validated member!: Hidden; // error
}

@Email // error
export class NotAMember {}

export class Right {
  @Email bare!: string;
  @Email() called!: string;
  @v.Email({ unicode: true, message: "no", groups: ["a"] }) namespaced!: string;
  @Email optional?: string;
  @Email nullable!: string | null | undefined;
  @Email inferred = "a@example.org";
  @Email readonly literal = "a@example.org";
  @Email template!: `${string}@${string}`;
  @Email private hidden!: string;
  @Email protected shared!: string;
  @Email [key]!: string;
  @Email 0!: string;
  @Email accessor stored = "";
  @Email private accessor kept = "";
  @Email get read(): string { return ""; }
  @Email private get secret(): string { return ""; }
  @Email set written(_value: string) {}
  @Email anything: any;
  @Email unseen: unknown;
  @Email present!: {};
  @Email id!: UserId;
  @Email colour!: Colour;
  @Min(0) cents!: Cents;
  @Min(0) level!: Level;
  @Min(0) either!: string | number;
  @Min(0n) @Max(10) big!: bigint;
  @Min(0) digit!: 1 | 2 | 3;
  @Size({ min: 1 }) frozen!: readonly string[];
  @Size({ min: 1 }) pair!: [string, number];
  @Size({ min: 1 }) bytes!: Uint8Array;
  @Size({ min: 1 }) set!: ReadonlySet<Date>;
  @Size({ min: 1 }) map!: Map<string, Right>;
  @Size({ min: 1 }) record!: Record<string, string>;
  @Size({ min: 1 }) indexed!: { [key: string]: number };
  @Size({ min: 1 }) some!: Partial<Record<"a" | "b", number>>;
  @Size({ min: 1 }) loose!: object;
  @Size({ min: 1 }) iterable!: Iterable<UserId>;
  @Size({ min: 1 }) arrayLike!: ArrayLike<number>;
  @Size({ min: 1 }) structural!: { length: number };
  @Past date!: Date;
  @Past frozenDate!: Readonly<Date>;
  @Past dateText!: string;
  @AssertTrue yes!: true;
  @OneOf(Colour) byEnum!: Colour;
  @OneOf(Colour) enumText!: string;
  @OneOf(Level) enumNumber!: number;
  @OneOf(["red"]) byValue!: Colour;
  @OneOf({ A: "a", B: "b" } as const) byObject!: "a" | "b";
  @OneOf(["a", 1, null] as const) mixed!: number;
  @NoneOf([]) none!: string;
  @InstanceOf(Hidden) instance!: Hidden;
  @InstanceOf(Function) callback!: () => void;
  @Null nothing!: null;
  @NotNull @Optional() whatever!: symbol;
  @Unchecked @Unchecked() free!: () => void;
  @Valid @Valid() self?: Right;
  @Valid(() => Right) @Valid(() => Hidden) many!: Right[];
  @NotNull same!: this;
}

export abstract class Generic<T, Text extends string, Shape extends { id: string }> {
  @NotBlank value!: T;
  @NotBlank maybe?: T | null;
  @NotBlank text!: Text;
  @NotBlank id!: Shape["id"];
  @Valid shape!: Shape;
  @Valid partial!: Partial<Shape>;
  @Size({ min: 1 }) list!: T[];
  @v.Each(NotBlank) texts!: Text[];
  @v.Each(NotBlank) values!: Map<string, T>;
  @v.Each(NotBlank) @v.Keys(NotBlank) record!: Record<Text, T>;
  @NotBlank get read(): T { return this.value; }
  @NotBlank accessor stored!: Text;
  @NotBlank count!: number; // error
}

@Validated
export class Bare { private constructor() {} }

@Validated()
export abstract class Called<T> { value?: T; }

@Validated({ unknown: "reject", coerce: true, scalar: true, jsonSchema: true, parse: false })
export class WithOptions {}

@Validated({ unknwon: "reject" }) // error
export class Misspelt {}
