import { MaxLength, PastOrPresent, Validated } from "inlaid";
import type { Account } from "./account.js";
import type { Nullable, Timestamp } from "./types.js";

@Validated
export class OrderPaid {
  readonly type = "paid";

  constructor(
    @PastOrPresent readonly at: Timestamp,
    readonly from: Account,
  ) {}
}

@Validated
export class OrderCancelled {
  readonly type = "cancelled";

  constructor(
    @PastOrPresent readonly at: Timestamp,
    @MaxLength(140) readonly reason: Nullable<string>,
  ) {}
}

export type OrderEvent = OrderPaid | OrderCancelled;
