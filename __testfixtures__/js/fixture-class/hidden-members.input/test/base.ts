export class Base {
  protected prices = [1, 2];

  protected currency(): string {
    return 'EUR';
  }

  protected unused(): void {}
}

export class Abroad extends Base {
  protected override currency(): string {
    return 'USD';
  }
}
