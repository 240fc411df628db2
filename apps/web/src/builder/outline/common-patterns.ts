interface CommonPattern {
  readonly pattern: string;
  readonly words: string;
  readonly example: string;
}

/** For those who do not write regular expressions. Each means the same in JavaScript, Python and SQL. */
export const commonPatterns: readonly CommonPattern[] = [
  { pattern: '^[0-9]+$', words: 'digits only', example: '00420' },
  { pattern: '^[0-9]{4}$', words: 'four digits', example: '0042' },
  { pattern: '^[A-Za-z]+$', words: 'letters A to Z only', example: 'Oslo' },
  { pattern: '^[A-Z]{3}$', words: 'three capitals', example: 'EUR' },
  { pattern: '^[A-Z0-9]+$', words: 'capitals and digits', example: 'KL1234' },
  { pattern: '^[A-Za-z0-9_-]+$', words: 'letters, digits, - and _', example: 'order_7-b' },
  { pattern: '^[A-Z]+-[0-9]+$', words: 'capitals, a dash, digits', example: 'INV-2087' },
  { pattern: '^[0-9]{4}-(0[1-9]|1[0-2])$', words: 'year and month', example: '2025-03' },
  { pattern: '^[^ ]+$', words: 'no spaces', example: 'a/b.c' },
];
