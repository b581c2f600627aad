import { Min, NotBlank, parse, Validated } from "inlaid";

@Validated
class Line {
  @NotBlank sku!: string;
  @Min(1) count!: number;
}

@Validated({ coerce: true })
class Order {
  lines!: Line[];
  stock!: Record<string, number>;
  notes!: { text: string }[];
  tags!: string[];
}

export const parseForm = (form: URLSearchParams): Order => parse(Order, form);
