import { Email, Is, Min } from "inlaid";

export class Account<T> {
  @Email #email = "";
  @Email #value?: T;
  @Is((n, self) => n > self.floor) @Min(0) accessor #balance = 0;
  @Email get #address(): string { return ""; }

  @Email #age = 0; // error
  @Email accessor #count = 0; // error
  @Email set #limit(_value: number) {} // error
}

export const Expression = class { @Email email = ""; };
