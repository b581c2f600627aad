import { Email, NotEmpty, Pattern, Range, Validated } from "inlaid";

@Validated
export class Line {
  @Pattern(/[A-Z]{3}-\d{4}/) sku!: string;
  @Range(1, 99) quantity!: number;
}

@Validated
export class Order {
  @Email email!: string;
  shipping!: "standard" | "express";
  @NotEmpty lines!: Line[];
}
