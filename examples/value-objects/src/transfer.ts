import { Is, MaxLength, Valid } from "inlaid";
import { Account } from "./account.js";
import { Money } from "./money.js";

@Is((transfer: Transfer) => transfer.from.iban !== transfer.to.iban, {
  path: "to",
  message: "a transfer needs two different accounts",
})
export class Transfer {
  constructor(
    @Valid readonly from: Account,
    @Valid readonly to: Account,
    @Valid readonly amount: Money,
    @MaxLength(140) readonly reference?: string,
  ) {}
}
