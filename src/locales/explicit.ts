import type { BuiltInCatalog } from '../core/errors/catalog';

/**
 * English messages that say what is expected, for API clients and language models. Add them with
 * `registerLocale('en', explicit)`.
 * The messages reveal the allowed values and the patterns in your declarations.
 */
export const explicit: BuiltInCatalog = {
  messages: {
    missing: 'is required',
    blank: 'must not be null, empty or blank',
    multiple_values: 'must be a single value, not a list or a repeated key',

    not_a_string: 'must be a string',
    not_a_number: 'must be a number, such as 42',
    not_an_integer: 'must be a whole number, with no fraction or exponent',
    out_of_range: 'must be a number that its type can hold (send a long id or an exact amount as a string)',
    ambiguous_number: 'must be a number with no separators between thousands, and the expected decimal mark',
    not_a_date: 'must be a date, such as 2024-06-01',
    ambiguous_date: 'must be a date with the year first, such as 2024-06-01',
    not_a_datetime: 'must be a date and time, such as 2024-06-01T09:30:00Z',
    not_a_time: 'must be a time, such as 09:30:00',
    not_a_file: 'must be an uploaded file',
    invalid_characters: 'must not contain control characters or unpaired surrogates',

    present: 'must be left out',
    accepted: 'must be true',
    confirmation: 'must be the same as %{attribute}',
    too_short: { one: 'must have at least 1 character', other: 'must have at least %{count} characters' },
    too_long: { one: 'must have at most 1 character', other: 'must have at most %{count} characters' },
    wrong_length: { one: 'must have exactly 1 character', other: 'must have exactly %{count} characters' },
    too_many_digits: {
      one: 'must have at most 1 digit',
      other: 'must have at most %{count} digits, decimal places included',
    },
    too_many_decimals: { one: 'must have at most 1 decimal place', other: 'must have at most %{count} decimal places' },
    file_too_large: { one: 'must be at most 1 byte', other: 'must be at most %{count} bytes' },
  },
  wordings: {
    not_a_number_as_text: 'must be a number in a string, such as "15"',
    not_a_datetime_skipped: 'must be a time that exists in %{timeZone}, whose clocks skip this one',
    inclusion_list: 'must be one of %{list}',
    inclusion_range: 'must be from %{min} to %{max}',
    // A list of refused values is often private, as one of taken names is.
    exclusion_list: 'must be another value, as this one is reserved',
    exclusion_range: 'must not be from %{min} to %{max}',
    file_type_list: 'must be a file of type %{list}',
    too_short_items: { one: 'must have at least 1 item', other: 'must have at least %{count} items' },
    too_long_items: { one: 'must have at most 1 item', other: 'must have at most %{count} items' },
    wrong_length_items: { one: 'must have exactly 1 item', other: 'must have exactly %{count} items' },
    taken_items: 'must not have the same item twice',

    invalid_email: 'must be an email address',
    invalid_url: 'must be a URL',
    invalid_http_url: 'must be a URL that starts with http:// or https://',
    invalid_uri: 'must be a URI with a scheme',
    invalid_uuid: 'must be a UUID',
    invalid_guid: 'must be a GUID, as 8-4-4-4-12 hexadecimal digits',
    invalid_ipv4: 'must be an IPv4 address',
    invalid_ipv6: 'must be an IPv6 address',
    invalid_hostname: 'must be a host name',
    invalid_pattern: 'must match %{format}',
    invalid_without: 'must not match %{format}',
    invalid_contains: 'must contain "%{text}"',
  },
};
