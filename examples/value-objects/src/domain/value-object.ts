export abstract class ValueObject<Props extends object> {
  protected constructor(protected readonly props: Props) {
    Object.freeze(props);
  }

  equals(other: ValueObject<Props>): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }

  toJSON(): Props {
    return this.props;
  }
}
