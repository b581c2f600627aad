import { constraint, Each, Email, Is, Keys, Min, NotBlank, NotEmpty, Size, Unique, type Constraint } from "inlaid";

const Username = constraint(NotBlank, Size({ min: 3, max: 20 }));
const Login = constraint(Is(Username), Username, Is((name) => name !== "root"));
const Short = constraint(Size({ max: 3 }), { message: "no" });
const Ordered = constraint(Is((stay: Stay) => stay.from < stay.to));
const Tags = constraint(NotEmpty, Unique, Each(Username));
const Stock = constraint(Keys(Email), Each(Min(0)));
const Annotated: Constraint<string> = constraint(Size({ max: 3 }));
export const all: Constraint[] = [Username, Tags, Annotated, Email, Min(0), Is((n) => n > 0)];
export const mistyped: Constraint<number> = Username; // error

export class Members {
  @Is((n) => n > 0) plain!: number;
  @Is((n, self) => n > self.plain) withSelf!: number;
  @Is((n: number, self: Members) => n > self.plain, { message: "no" }) annotated?: number | null;
  @Is((n, self: Members) => n > self.plain) half!: number;
  @Is(() => true) constant!: string;
  @Is(Number.isSafeInteger) builtIn!: number;
  @Is(Array.isArray) guard: unknown;
  @Is(<T>(value: T) => value !== undefined) generic!: string;
  @Is((text: string) => text !== "") narrower!: "a" | "b";
  @Is((list: readonly string[]) => list.length > 0) list!: string[];
  @Is((on: boolean) => on) flag!: boolean;
  @Is((n) => n > 0) get read(): number { return 1; }
  @Is((n) => n > 0) accessor stored = 1;
  @Username @Is(Username) @Is(Username, { groups: ["a"] }) @Login @Annotated name!: string;
  @Username() @Username({ message: "no" }) @Short called!: string;
  @Tags tags!: readonly string[];
  @Stock stock!: Map<string, number>;

  @Is((text: string) => text !== "") count!: number; // error
  @Is(async () => true) promised!: number; // error
  @Is((n: number) => n) truthy!: number; // error
  @Username age!: number; // error
  @Is(Username) size!: number; // error
  @Username() total!: number; // error
  @Login names!: string[]; // error
  @Tags numbers!: number[]; // error
  @Stock wrongKeys!: Map<number, number>; // error
  @Stock wrongValues!: Map<string, string>; // error
}

@Is(Ordered)
@Is((stay) => stay.from < stay.to)
@Is((stay: Stay) => stay.from < stay.to, { path: "to" })
@Is((stay: { from: number }) => stay.from > 0, { path: ["rooms", 0], message: "no" })
export class Stay {
  private constructor(readonly from: number, readonly to: number) {}
}

@Is((box: Box<unknown>) => box.value !== null)
export abstract class Box<T> { value?: T; }

@Is((stay: Stay) => stay.from > 0) // error
export class Unrelated { name = ""; }
