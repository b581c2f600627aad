import { parse, Positive, Validated } from "inlaid";

// JSON.stringify alone throws on a bigint, and loses a Set.
@Validated({ toJSON: true })
class Invoice {
  constructor(
    @Positive readonly cents: bigint,
    readonly tags: Set<string>,
    readonly due: Date,
  ) {}
}

const due = new Date("2030-05-01");
const text = JSON.stringify(new Invoice(1250n, new Set(["tea"]), due));
console.log(text);
console.log(parse(Invoice, JSON.parse(text)));
