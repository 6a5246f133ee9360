export interface Order {
  readonly number: number;
  readonly customer: { readonly name: string };
  readonly lines: readonly OrderLine[];
  readonly note?: string;
}

export interface OrderLine {
  readonly part: string;
  readonly count: number;
  readonly cents: number;
}
