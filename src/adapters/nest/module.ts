import { Inject, type DynamicModule } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { FLAG } from '../../base/option-shapes';
import { exchangeInterceptor } from './exchange';
import { PIPE_SHAPES, type NestRequest, type ParamsPipeOptions } from './options';
import { ParamsPipe } from './pipe';
import { adaptExpress, adaptFastify } from './platforms';
import { refuseUnchecked } from './unchecked';
import { checkOptions } from '../../request/options';

const OPTIONS = Symbol('the options of ParamsModule');

/** The options of `ParamsModule`: those of its pipe, and one more. */
interface ModuleOptions<Req> extends ParamsPipeOptions<Req> {
  /** Lets the app start though nothing validates a `@Body()` that is an array, or whose type the compiler did not note. */
  readonly allowUncheckedBodies?: boolean;
}

/** Installs `ParamsPipe` for the whole app, gives it the request, and answers a body that cannot be parsed as it would. */
export class ParamsModule {
  readonly #host: HttpAdapterHost;
  readonly #modules: ModulesContainer;
  readonly #options: ModuleOptions<unknown>;

  /** @internal */
  constructor(host: HttpAdapterHost, modules: ModulesContainer, options: ModuleOptions<unknown>) {
    this.#host = host;
    this.#modules = modules;
    this.#options = options;
  }

  /** The module, for the `imports` of the app's root module. */
  static forRoot<Req = NestRequest>(options: ModuleOptions<Req> = {}): DynamicModule {
    checkOptions('ParamsModule.forRoot', options, { ...PIPE_SHAPES, allowUncheckedBodies: FLAG });
    const { allowUncheckedBodies: _allows, ...ofPipe } = options;
    const providers = [
      { provide: OPTIONS, useValue: options },
      { provide: APP_PIPE, useValue: new ParamsPipe(ofPipe) },
      { provide: APP_INTERCEPTOR, useValue: exchangeInterceptor },
    ];
    return { module: ParamsModule, providers };
  }

  /**
   * Nest calls this after it has added its parsers, and before the routes.
   * @internal
   */
  configure(): void {
    refuseUnchecked(this.#modules, this.#options.allowUncheckedBodies === true);
    const adapter = this.#host.httpAdapter;
    if (adapter.getType() === 'fastify') adaptFastify(adapter.getInstance(), this.#options);
    else if (adapter.getType() === 'express') adaptExpress(adapter.getInstance(), this.#options);
  }
}

// Called by hand, since this library is not compiled with Nest's kind of decorators.
[HttpAdapterHost, ModulesContainer, OPTIONS].forEach((token, index) => Inject(token)(ParamsModule, undefined, index));
