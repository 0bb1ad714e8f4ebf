import type { Feature } from '../core/declare/features';
import { withAllowBlank } from '../rules/allow-blank';
import { formatShorthand, formatValidator } from '../rules/format';
import { NAMED_FORMATS } from '../rules/named-formats';

/** The named formats other than `email`, such as `url` and `uuid`. */
export const formats: Feature = {
  shorthands: { format: formatShorthand(NAMED_FORMATS) },
  validators: { format: withAllowBlank(formatValidator(NAMED_FORMATS)) },
};
