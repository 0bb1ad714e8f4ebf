import { Inject, type DynamicModule } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, HttpAdapterHost } from '@nestjs/core';
import { exchangeInterceptor } from './nest-exchange';
import { PIPE_SHAPES, type NestRequest, type ParamsPipeOptions } from './nest-options';
import { ParamsPipe } from './nest-pipe';
import { adaptExpress, adaptFastify } from './nest-platforms';
import { checkOptions } from './options';

const OPTIONS = Symbol('the options of ParamsModule');

/** Installs `ParamsPipe` for the whole app, gives it the request, and answers a body that cannot be parsed as it would. */
export class ParamsModule {
  readonly #host: HttpAdapterHost;
  readonly #options: ParamsPipeOptions<unknown>;

  /** @internal */
  constructor(host: HttpAdapterHost, options: ParamsPipeOptions<unknown>) {
    this.#host = host;
    this.#options = options;
  }

  /** The module, for the `imports` of the app's root module. */
  static forRoot<Req = NestRequest>(options: ParamsPipeOptions<Req> = {}): DynamicModule {
    checkOptions('ParamsModule.forRoot', options, PIPE_SHAPES);
    const providers = [
      { provide: OPTIONS, useValue: options },
      { provide: APP_PIPE, useValue: new ParamsPipe(options) },
      { provide: APP_INTERCEPTOR, useValue: exchangeInterceptor },
    ];
    return { module: ParamsModule, providers };
  }

  /**
   * Nest calls this after it has added its parsers, and before the routes.
   * @internal
   */
  configure(): void {
    const adapter = this.#host.httpAdapter;
    if (adapter.getType() === 'fastify') adaptFastify(adapter.getInstance(), this.#options);
    else if (adapter.getType() === 'express') adaptExpress(adapter.getInstance(), this.#options);
  }
}

// Called by hand, since this library is not compiled with Nest's kind of decorators.
[HttpAdapterHost, OPTIONS].forEach((token, index) => Inject(token)(ParamsModule, undefined, index));
