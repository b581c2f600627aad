import { Is, Uuid, Validated } from "inlaid";
import type { Account } from "./account.js";
import { Entity } from "./entity.js";
import { OrderCancelled, OrderPaid, type OrderEvent } from "./events.js";
import type { Money } from "./money.js";
import { OrderStatus, type CustomerId, type Nullable, type OrderId } from "./types.js";

@Validated
export class Order extends Entity<OrderId> {
  private constructor(
    @Uuid id: OrderId,
    @Uuid readonly customerId: CustomerId,
    @Is((total: Money) => total.cents >= 500, { message: "an order is for 5.00 or more" })
    readonly total: Money,
    readonly events: OrderEvent[],
  ) {
    super(id);
  }

  static place(id: OrderId, customerId: CustomerId, total: Money): Order {
    return new Order(id, customerId, total, []);
  }

  get status(): OrderStatus {
    const last = this.events.at(-1);
    if (!last) return OrderStatus.Placed;
    return last.type === "paid" ? OrderStatus.Paid : OrderStatus.Cancelled;
  }

  pay(from: Account): void {
    this.events.push(new OrderPaid(new Date(), from));
  }

  cancel(reason: Nullable<string> = null): void {
    this.events.push(new OrderCancelled(new Date(), reason));
  }
}
