import {
  Each,
  Email,
  Integer,
  Ip,
  IsoDateTime,
  MaxLength,
  Min,
  NotBlank,
  OneOf,
  Pattern,
  Positive,
  PositiveOrZero,
  Range,
  Size,
  StartsWith,
  Uuid,
  Validated,
} from "inlaid";

@Validated
export class SignUp {
  @Uuid id!: string;
  @NotBlank @MaxLength(50) name!: string;
  @Email email!: string;
  @Integer @Range(18, 120) age!: number;
  @Pattern(/\d{5}/) zip!: string;
}

@Validated
export class Line {
  @Pattern(/[A-Z]{3}-\d{4}/) sku!: string;
  @Integer @Min(1) quantity!: number;
  @PositiveOrZero price!: number;
}

@Validated
export class Order {
  customer!: SignUp;
  status!: "new" | "paid" | "shipped";
  lines!: Line[];
}

@Validated
export class Listing {
  @Pattern(/[a-z0-9]+(?:-[a-z0-9]+)*/) slug!: string;
  @Size({ min: 3, max: 80 }) title!: string;
  @MaxLength(500) description?: string;
  @Positive price!: number;
  @OneOf(["EUR", "USD", "GBP", "JPY", "CHF"]) currency!: string;
  @Range(0, 5) rating!: number | null;
  inStock!: boolean;
  @MaxLength(8) @Each(Size({ min: 2, max: 20 })) tags!: string[];
}

@Validated
export class LogEntry {
  @IsoDateTime at!: string;
  @Ip({ version: 4 }) client!: string;
  @StartsWith("/") path!: string;
  @Integer @Range(100, 599) status!: number;
  @Pattern(/[0-9a-f]{32}/) trace!: string;
  @Each(Range(0, 60_000)) timings!: number[];
}
