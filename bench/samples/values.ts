// The classes of entities.ts, with the decorators on parameters.
import { Each, Email, Integer, MaxLength, Min, NotBlank, NotEmpty, Pattern, Uuid } from "inlaid";

export class Money {
  constructor(
    @Integer @Min(0) readonly cents: number,
    @Pattern(/[A-Z]{3}/) readonly currency: string,
  ) {}

  plus(other: Money): Money {
    if (other.currency !== this.currency) throw new Error("The currencies differ");
    return new Money(this.cents + other.cents, this.currency);
  }
}

export class Customer {
  constructor(
    @Uuid readonly id: string,
    @NotBlank @MaxLength(50) readonly name: string,
    @Email readonly email: string,
  ) {}

  toString(): string {
    return `${this.name} <${this.email}>`;
  }
}

export class Invoice {
  constructor(
    @Pattern(/INV-\d{6}/) readonly number: string,
    @NotEmpty readonly amounts: Money[],
    @Each(NotBlank, MaxLength(200)) readonly notes: string[],
  ) {}

  get total(): Money {
    return this.amounts.reduce((sum, amount) => sum.plus(amount));
  }
}
