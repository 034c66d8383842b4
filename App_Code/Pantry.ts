const JARS = [
  { name: 'Cumin', grams: 40, price: 2.5 },
  { name: 'Saffron', grams: 2, price: 12 },
  { name: 'Mace', grams: 25, price: 4.2 },
  { name: 'Sumac', grams: 60, price: 3.1 },
];

/** The rows behind the data controls on Controls.page. */
export class Pantry {
  async jars() {
    return JARS;
  }
}
