// What both the Postback site and the templates show.
export const FIELDS = ['name', 'surname', 'email', 'phone', 'street', 'town', 'postcode', 'notes'];
export const CARRIERS = ['Post', 'Courier', 'Rail', 'Sea', 'Air'];
export const COLUMNS = ['Number', 'Title', 'Author', 'Year', 'Shelf'];

export const books = (count, n) =>
  Array.from({ length: count }, (_, index) => ({
    Number: index,
    Title: `Book ${index} for ${n}`,
    Author: 'Strunk & White',
    Year: 1900 + index,
    Shelf: 'Reference',
  }));
