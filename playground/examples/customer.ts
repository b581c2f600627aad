import { Email, Min, NotBlank } from "inlaid";

class Customer {
  constructor(
    @NotBlank readonly name: string,
    @Min(18) readonly age: number,
    @Email readonly email: string,
  ) {}
}

console.log(new Customer("Ada", 36, "ada@example.org"));

// Too young, so this one is never made.
console.log(new Customer("Tom", 12, "tom@example.org"));
