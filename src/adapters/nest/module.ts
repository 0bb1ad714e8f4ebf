import { Inject, Scope, type DynamicModule, type FactoryProvider, type ModuleMetadata } from '@nestjs/common';
import { APP_PIPE, ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { DeclarationError } from '../../core/base/declaration-error';
import { ANYTHING, FUNCTION } from '../../core/base/option-shapes';
import { isRecord } from '../../core/base/records';
import { checkOptions } from '../../http/options';
import { Installation } from './installation';
import { MODULE_SHAPES, type NestRequest, type ParamsModuleOptions } from './options';

const OPTIONS = Symbol('the options of ParamsModule');

/** How `ParamsModule.forRootAsync` gets its options. */
export interface ParamsModuleAsyncOptions<Req = NestRequest> {
  /** The modules that export what `inject` names. */
  readonly imports?: ModuleMetadata['imports'];
  /** The providers that `useFactory` gets, in order. */
  readonly inject?: FactoryProvider['inject'];
  /** Gives the options, once, as the app starts. Annotate its arguments. */
  readonly useFactory: (...providers: never[]) => ParamsModuleOptions<Req> | Promise<ParamsModuleOptions<Req>>;
}

/** Validates every argument whose type is a params class, and stops an app in which one would go unvalidated. */
export class ParamsModule {
  readonly #providers: ModuleRef;

  /** @internal */
  constructor(providers: ModuleRef) {
    this.#providers = providers;
  }

  /** The module, for the `imports` of the app's root module. */
  static forRoot<Req = NestRequest>(options: ParamsModuleOptions<Req> = {}): DynamicModule {
    checkOptions('ParamsModule.forRoot', options, MODULE_SHAPES);
    return moduleWith({ provide: OPTIONS, useFactory: () => options });
  }

  /** The same, with options that are made from the app's providers, so that `context` can hold services. */
  static forRootAsync<Req = NestRequest>(source: ParamsModuleAsyncOptions<Req>): DynamicModule {
    const where = 'ParamsModule.forRootAsync';
    if (typeof source?.useFactory !== 'function') {
      throw new DeclarationError(`${where}: give it "useFactory", a function that returns the options.`);
    }
    checkOptions(where, source, { imports: ANYTHING, inject: ANYTHING, useFactory: FUNCTION });
    const useFactory = async (...providers: unknown[]): Promise<object> => {
      const options = await source.useFactory(...(providers as never[]));
      if (!isRecord(options)) throw new DeclarationError(`${where}: "useFactory" must return the options, such as {}.`);
      checkOptions(where, options, MODULE_SHAPES);
      return options;
    };
    return moduleWith({ provide: OPTIONS, inject: source.inject, useFactory }, source.imports);
  }

  /**
   * Nest calls this after it has added its parsers, and before the routes.
   * @internal
   */
  configure(): void {
    this.#installation().beforeRoutes();
  }

  /** @internal */
  onModuleInit(): void {
    this.#installation().afterRoutes();
  }

  /** @internal */
  onApplicationBootstrap(): void {
    this.#installation().afterSchema();
  }

  /** @internal */
  onApplicationShutdown(): void {
    if (this.#isSingleton()) this.#installation().close();
  }

  #installation(): Installation {
    if (this.#isSingleton()) return this.#providers.get(Installation);
    // Nest would leave out the global pipe, in silence.
    throw new DeclarationError(
      'ParamsModule.forRootAsync: "inject" names a request-scoped provider. ' +
        'Inject ModuleRef, and resolve the provider in a "context" function.',
    );
  }

  #isSingleton(): boolean {
    return this.#providers.introspect(Installation).scope === Scope.DEFAULT;
  }
}

// Called by hand, since this library is not compiled with Nest's kind of decorators.
Inject(ModuleRef)(ParamsModule, undefined, 0);

function moduleWith(options: FactoryProvider, imports: ModuleMetadata['imports'] = []): DynamicModule {
  const providers: FactoryProvider[] = [
    options,
    {
      provide: Installation,
      inject: [OPTIONS, ModulesContainer, ApplicationConfig, HttpAdapterHost],
      useFactory: (...needs: ConstructorParameters<typeof Installation>) => new Installation(...needs),
    },
    { provide: APP_PIPE, inject: [Installation], useFactory: ({ pipe }: Installation) => pipe },
  ];
  return { module: ParamsModule, imports, providers };
}
