// The decorators are on fields, since the legacy transform leaves those of parameters as they are.
import { Each, Email, Integer, MaxLength, Min, NotBlank, NotEmpty, Pattern, Uuid } from "inlaid";

export class Money {
  @Integer @Min(0) readonly cents: number;
  @Pattern(/[A-Z]{3}/) readonly currency: string;

  constructor(cents: number, currency: string) {
    this.cents = cents;
    this.currency = currency;
  }

  plus(other: Money): Money {
    if (other.currency !== this.currency) throw new Error("The currencies differ");
    return new Money(this.cents + other.cents, this.currency);
  }
}

export class Customer {
  @Uuid readonly id: string;
  @NotBlank @MaxLength(50) readonly name: string;
  @Email readonly email: string;

  constructor(id: string, name: string, email: string) {
    this.id = id;
    this.name = name;
    this.email = email;
  }

  toString(): string {
    return `${this.name} <${this.email}>`;
  }
}

export class Invoice {
  @Pattern(/INV-\d{6}/) readonly number: string;
  @NotEmpty readonly amounts: Money[];
  @Each(NotBlank, MaxLength(200)) readonly notes: string[];

  constructor(number: string, amounts: Money[], notes: string[] = []) {
    this.number = number;
    this.amounts = amounts;
    this.notes = notes;
  }

  get total(): Money {
    return this.amounts.reduce((sum, amount) => sum.plus(amount));
  }
}
