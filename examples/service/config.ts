import { IntegerParam, Param, Params, ParamsOptions } from 'simple-params';

/** The app's settings. `Config.parse(process.env)` reads API_USER, API_TOKEN and so on, and ignores other variables. */
@ParamsOptions({ keys: 'CONSTANT_CASE', labels: 'wireName', undefinedParams: 'strip' })
export class Config extends Params {
  /** The user that the token stands for. */
  @Param() apiUser!: string;
  @Param({ secret: true, minLength: 16 }) apiToken!: string;
  /** 0 takes any free port. */
  @IntegerParam({ default: 3000, min: 0, max: 65535 }) port!: number;
  @IntegerParam({ default: 1000, min: 10, max: 3_600_000 }) jobIntervalMs!: number;
}
