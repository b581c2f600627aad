import { Min } from "inlaid";

export default class Person {
  constructor(@Min(0) readonly age: number) {}
}
