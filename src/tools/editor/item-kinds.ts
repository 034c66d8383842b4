/** The protocol's numbers, so that the side process need not load the protocol for them. */
export const ITEM_KINDS = {
  method: 2,
  function: 3,
  variable: 6,
  class: 7,
  interface: 8,
  module: 9,
  property: 10,
  value: 12,
  keyword: 14,
  file: 17,
  reference: 18,
  folder: 19,
  event: 23,
} as const;
