import {
  AssertTrue,
  constraint,
  Each,
  Email,
  Is,
  Keys,
  Max,
  Min,
  MinLength,
  NotBlank,
  NotNull,
} from "inlaid";
import { Optional, Past, Pattern, rules, Size, Unchecked, Valid, Validated } from "inlaid";

export const Username = constraint(NotBlank, Size({ min: 3, max: 20 }));

@Validated({ scalar: true })
export class Mail {
  constructor(@Email readonly address: string) {}
}

@Validated({ jsonSchema: true })
export class Line {
  @Pattern(/[A-Z]\d+/) sku!: string;
  @Min(1) quantity: number = 1;
}

@Validated
export class GiftLine extends Line {
  @NotBlank note!: string;
}

@Validated({ unknown: "reject" })
export class Order {
  @Valid contact!: Mail;
  @Size({ min: 1 }) @Valid lines!: Line[];
  @Past placed!: Date;
  total!: bigint;
  @Each(NotBlank) tags!: Set<string>;
  @Keys(MinLength(2)) @Each(Min(0)) stock!: Map<string, number>;
  status!: "open" | "paid";
  @Unchecked extra?: unknown;
}

@Validated({ coerce: true })
export class SignUp {
  @Username name!: string;
  @Min(18) age!: number;
  @AssertTrue agreed!: boolean;
  @Each(NotBlank) topics!: string[];
  @MinLength(8, { groups: ["strict"] }) password?: string;
}

@Validated
@Is((span: Span) => span.from <= span.to, { path: "to", message: "to is too early" })
export class Span {
  constructor(
    @NotNull readonly from: number,
    @Max(9, { message: "{name} is {received}" }) readonly to: number,
  ) {}
}

@Validated
export class Chain {
  @Valid next?: Chain;
}

export const ItemRules = rules({ id: [Min(1)], parent: [Optional, Valid(() => ItemRules)] });
