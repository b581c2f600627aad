export * from "./account.js";
export * from "./events.js";
export * from "./money.js";
export * from "./order.js";
export * from "./types.js";
