// In class-validator's metadata, only the name tells a built-in constraint from a user's.
const AFTER_IS = `Alpha Alphanumeric Array Ascii BIC Base32 Base58 Base64 Boolean BooleanString BtcAddress ByteLength CreditCard
  Currency DataURI Date DateString Decimal Defined DivisibleBy EAN Email Empty Enum EthereumAddress Fqdn
  FullWidth HSL HalfWidth Hash HexColor Hexadecimal IBAN ISO31661Alpha2 ISO31661Alpha3 ISO31661Numeric
  ISO4217CurrencyCode ISO6391 ISRC ISSN IdentityCard In Instance Int Ip Isbn Isin Iso8601 Json Jwt LatLong
  Latitude Length Locale Longitude Lowercase MacAddress MagnetURI MilitaryTime MimeType MobilePhone MongoId
  Multibyte Negative NotEmpty NotEmptyObject NotIn Number NumberString Object Octal PassportNumber PhoneNumber
  Port Positive PostalCode RFC3339 RgbColor SemVer String StrongPassword SurrogatePair TaxId TimeZone Uppercase
  Url Uuid VariableWidth`;
const OTHERS = `IsFirebasePushId arrayContains arrayMaxSize arrayMinSize arrayNotContains arrayNotEmpty arrayUnique contains
  equals matches max maxDate maxLength min minDate minLength notContains notEquals`;

let names: ReadonlySet<string | undefined> | undefined;

/** Whether a constraint of this name ships with class-validator. */
export function isBuiltIn(name: string | undefined): boolean {
  names ??= new Set([...AFTER_IS.split(/\s+/).map((rest) => 'is' + rest), ...OTHERS.split(/\s+/)]);
  return names.has(name);
}
