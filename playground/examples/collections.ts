import { Each, MaxLength, Min, NotBlank } from "inlaid";

class Recipe {
  constructor(
    @Each(NotBlank, MaxLength(12)) readonly tags: string[],
    @Each(Min(1)) readonly grams: Map<string, number>,
  ) {}
}

const grams = new Map([["flour", 500]]);
console.log(new Recipe(["bread"], grams));

// The path leads to the element.
console.log(new Recipe(["bread", "  "], grams));
