import { parse } from "inlaid";
import { Order } from "./domain/index.js";

export const save = (order: Order): string => JSON.stringify(order);

export const restore = (json: string): Order => parse(Order, JSON.parse(json));
