import { Integer, Min, Pattern, PositiveOrZero, Validated } from "inlaid";

@Validated
export class Line {
  @Pattern(/[A-Z]{3}-\d{4}/) sku!: string;
  @Integer @Min(1) quantity!: number;
  @PositiveOrZero price!: number;
}
