export abstract class Entity<Id extends string> {
  protected constructor(readonly id: Id) {}

  equals(other: Entity<Id>): boolean {
    return this.id === other.id;
  }
}
