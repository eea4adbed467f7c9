// How many bytes follow the first of a character, in the East Asian encodings.

export const within = (value: number, low: number, high: number): boolean =>
  value >= low && value <= high;

/** Big5, EUC-KR and GBK. */
export const pairTrails = (lead: number): number => Number(within(lead, 0x81, 0xfe));

export const shiftJisTrails = (lead: number): number =>
  Number(within(lead, 0x81, 0x9f) || within(lead, 0xe0, 0xfc));

export const eucJpTrails = (lead: number): number =>
  lead === 0x8f ? 2 : Number(lead === 0x8e || within(lead, 0xa1, 0xfe));
