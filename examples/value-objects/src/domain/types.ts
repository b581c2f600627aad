declare const brand: unique symbol;
export type Brand<T, Name extends string> = T & { readonly [brand]: Name };

export type OrderId = Brand<string, "OrderId">;
export type CustomerId = Brand<string, "CustomerId">;

export type Nullable<T> = T | null;
export type Timestamp = Date;

export enum Currency {
  EUR = "EUR",
  GBP = "GBP",
}

export enum OrderStatus {
  Placed = "placed",
  Paid = "paid",
  Cancelled = "cancelled",
}
