import {
  ArrayParam,
  BooleanParam,
  DateParam,
  DateTimeParam,
  Decimal,
  DecimalParam,
  EnumParam,
  IntegerParam,
  NestedArray,
  NestedHash,
  Param,
  Params,
  ValidateMethod,
  range,
} from 'simple-params';

/** Where an order goes. */
export class AddressParams extends Params {
  @Param({ transform: 'squish' }) street!: string;
  @Param({ transform: 'squish' }) city!: string;
  @Param({ transform: 'trim', validations: { length: { in: range(5, 10) } } }) zipCode!: string;
  @Param({ default: 'US', transform: ['trim', 'upcase'], length: 2 }) country!: string;
}

/** One line of an order. */
export class ItemParams extends Params {
  @Param({ transform: ['trim', 'upcase'], format: /^[A-Z]+-\d+$/ }) sku!: string;
  @IntegerParam({ default: 1, min: 1, max: 999 }) quantity!: number;
  @DecimalParam({ scale: 2, min: 0 }) unitPrice!: Decimal;
}

/** An order, as a shop's checkout sends it. */
export class OrderParams extends Params {
  @Param({ transform: ['trim', 'downcase'], format: 'email' }) email!: string;
  @DateTimeParam() placedAt!: Date;
  @DateParam({ optional: true }) deliverOn?: Date;
  @EnumParam(['standard', 'express'], { default: 'standard', transform: 'downcase' }) shipping!: 'standard' | 'express';
  @BooleanParam({ default: false }) gift!: boolean;
  @ArrayParam({ of: 'string', default: [] }) coupons!: string[];
  @NestedHash(() => AddressParams) address!: AddressParams;
  @NestedArray(() => ItemParams, { maxLength: 100 }) items!: ItemParams[];

  /** What the items cost together, without rounding. */
  total(): Decimal {
    return this.items.reduce((sum, item) => sum.plus(item.unitPrice.times(item.quantity)), new Decimal(0));
  }

  @ValidateMethod() deliveryFollowsOrder(): void {
    // A date is midnight UTC, so days are compared, or delivery on the day of the order would be too early.
    if (this.deliverOn && this.placedAt && dayOf(this.deliverOn) < dayOf(this.placedAt)) {
      this.errors.add('deliverOn', 'must not be before the day of the order');
    }
  }
}

function dayOf(date: Date): string {
  return date.toISOString().slice(0, 10);
}
