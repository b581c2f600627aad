import { Each, Email, Is, Min, NotBlank, Valid } from "inlaid";

export class Right {
  private static count = 0;
  constructor(
    @NotBlank readonly name: string,
    @Min(0) private age = 0,
    @Email() email?: string | null,
    @Is((n) => n > 0) @Min(0) either?: string | number,
    @Valid @Email anything?: any,
  ) {}
  method(@Email to: string, @Each(Min(0)) amounts: readonly number[]) {}
  private hidden(@Min(0) n: number) {}
  withThis(this: Right, @Min(0) n: number, @Email to: string) {}
  generic<T, Text extends string>(@Email value: T, @Email text: Text) {}
  static make(@Email to: string) {}
  set setter(@Min(0) n: number) {}
  overloaded(to: string): void;
  overloaded(to: number, n: number): void;
  overloaded(@Email to: string | number, @Min(0) n?: number) {}
  shorter(): void;
  shorter(@Email to?: string) {}
  @Email declare declared: string;
}

export class Wrong {
  private static count = 0;
  constructor(
    @Email readonly age: number, // error
    @Min(0) name = "", // error
    @Each(Email) numbers?: number[], // error
  ) {}
  method(to: string, @Email n: number) {} // error
  private hidden(@Email n: number) {} // error
  generic<N extends number>(@Email n: N) {} // error
  static make(@Min(0) to: string) {} // error
  @Email declare declared: number; // error
}

export class Private {
  private constructor(
    @Email readonly to: string,
    @Email readonly n: number, // error
  ) {}
}

export abstract class Abstract<T> {
  protected constructor(
    @Email readonly value: T,
    @Email readonly n: number, // error
  ) {}
  method(@Email value: T, @Each(Email) values: T[]) {}
}

export abstract class Overloaded {
  constructor(to: string);
  constructor(id: number);
  constructor(@Email key: string | number) {}
}
