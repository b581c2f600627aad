import { Max, Min, Pattern, Positive } from "inlaid";

// A constraint that cannot work stops the build.
export class Product {
  constructor(
    @Max(80) readonly title: string,
    @Min(5) @Max(1) readonly rating: number,
    @Pattern(/(\w+\s?)+/) readonly keywords: string,
    @Positive readonly stock: number = 0,
  ) {}
}
