export const filters = {
  price: (cents: number): string => `$${(cents / 100).toFixed(2)}`,
};
