import { ApiProperty } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsISO4217CurrencyCode } from 'class-validator';
import { DateParam, DecimalParam, IntegerParam, Param, Params, omitOf, partialOf, type CallInfo } from 'simple-params';
import type { CustomersService } from './customers.service';

/** What the app's module gives every callback. */
export interface Services {
  readonly customers: CustomersService;
}

/** A params class, with class-validator's and class-transformer's decorators beside ours. */
export class CreateInvoiceParams extends Params {
  @IntegerParam({
    desc: 'The id of a customer.',
    validateAsync: async (id, _params, { context }: CallInfo<Services>) =>
      (await context.customers.has(id)) || 'is no customer',
  })
  customerId!: number;

  // TypeORM writes a Date by the server's own time zone, and a column of days then gets the day before in the west.
  @DateParam({ as: 'text' })
  dueOn!: string;

  @ApiProperty({ description: 'The total, with tax.', example: '19.90' })
  @DecimalParam({ as: 'text', scale: 2, greaterThan: 0 })
  amount!: string;

  @Param({ default: 'USD' })
  @Transform(({ value }) => value.toUpperCase())
  @IsISO4217CurrencyCode()
  currency!: string;
}

/** Any of an invoice's fields but its customer. */
export class UpdateInvoiceParams extends partialOf(omitOf(CreateInvoiceParams, ['customerId'])) {}
