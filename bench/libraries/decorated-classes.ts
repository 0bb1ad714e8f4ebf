import { BooleanParam, EnumParam, FloatParam, IntegerParam, NestedArray, NestedHash, Param, Params } from '..';
import { EMAIL, PLANS, SORTS } from '../jobs/index.cjs';

class Address extends Params {
  @Param() street!: string;
  @Param() city!: string;
  @Param({ minLength: 5, maxLength: 9 }) zip!: string;
}

class Signup extends Params {
  @Param({ maxLength: 100 }) name!: string;
  @Param({ format: EMAIL }) email!: string;
  @Param({ minLength: 8 }) password!: string;
  @IntegerParam({ min: 18, max: 150 }) age!: number;
  @EnumParam(PLANS) plan!: string;
  @BooleanParam() newsletter!: boolean;
  @NestedHash(() => Address) address!: Address;
}

class Query extends Params {
  @Param() q!: string;
  @IntegerParam({ min: 1 }) page!: number;
  @IntegerParam({ min: 1, max: 100 }) perPage!: number;
  @FloatParam({ min: 0 }) minPrice!: number;
  @BooleanParam() inStock!: boolean;
  @EnumParam(SORTS, { default: 'new' }) sort!: string;
}

class Item extends Params {
  @Param() sku!: string;
  @IntegerParam({ min: 1 }) quantity!: number;
  @FloatParam({ min: 0 }) price!: number;
}

class Order extends Params {
  @IntegerParam() id!: number;
  @Param() customer!: string;
  @NestedArray(() => Item) items!: Item[];
}

export const classes = { signup: Signup, query: Query, order: Order };
