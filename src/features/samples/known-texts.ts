const hex = (count: number, serial: number): string => (serial + 1).toString(16).padStart(count, 'a');

/** A text of each named format. Each `serial` gives another. No host or address here belongs to anyone. */
export function formattedTexts(serial: number): Record<string, string> {
  const suffix = serial === 0 ? '' : serial + 1;
  const url = `https://example.com/${suffix}`;
  const uuid = `00000000-0000-4000-8000-${hex(12, serial)}`;
  return {
    email: `sample${suffix}@example.com`,
    url,
    uri: url,
    'http-url': url,
    uuid,
    guid: uuid,
    ipv4: `192.0.2.${(serial + 1) % 256}`,
    ipv6: `2001:db8::${(serial + 1).toString(16)}`,
    hostname: `sample${suffix}.example.com`,
    date: '2024-06-01',
    'date-time': '2024-06-01T09:30:00.000Z',
    time: '09:30:00',
    duration: 'P1D',
  };
}

/** Texts that class-validator's decorators, and rules of that kind, tend to ask for. */
export function commonTexts(serial: number): string[] {
  return [
    ...Object.values(formattedTexts(serial)),
    ...['SAMPLE', 'Sample-Passw0rd!', 'a@example.com', 'a@b.co', 'http://a.co', String(serial + 1), '1.5', 'true'],
    ...[1, 3, 5, 7].map((version) => `00000000-0000-${version}000-8000-${hex(12, serial)}`),
    // A MongoDB id, and the common hashes.
    ...[24, 32, 40, 64, 96, 128].map((count) => hex(count, serial)),
    ...['#aabbcc', 'rgb(0,0,0)', 'hsl(0,0%,0%)', '{}', 'c2FtcGxl', 'MFRGGZDF', 'e30.e30.c2ln', 'data:text/plain,a'],
    ...['1.0.0', 'text/plain', '09:30', 'UTC', 'en-US', 'en', 'US', 'USA', '840', 'USD', '52.5,13.4', 'é', 'ａ'],
    ...['12345', '1234', 'SW1A 1AA', 'K1A 0B1', '+12025550123', '+447400123456', '+4915123456789', '02:00:00:00:00:01'],
    ...[
      '4242424242424242',
      'GB82WEST12345698765432',
      'TESTGB2L',
      '9780000000002',
      '0000000000',
      `0x${hex(40, serial)}`,
    ],
  ];
}
