// The packages of Nest's that an app may not have. Each function returns `undefined` if its package cannot be loaded.
// A bundler takes a `require` to be optional only if its path is written out, right inside a `try`.
/* eslint-disable @typescript-eslint/no-require-imports */

/** Loads @nestjs/microservices. */
export function loadMicroservices(): typeof import('@nestjs/microservices') | undefined {
  try {
    return require('@nestjs/microservices');
  } catch {
    return undefined;
  }
}

/** Loads @nestjs/websockets. */
export function loadWebsockets(): typeof import('@nestjs/websockets') | undefined {
  try {
    return require('@nestjs/websockets');
  } catch {
    return undefined;
  }
}

/** Loads @nestjs/graphql. */
export function loadGraphql(): typeof import('@nestjs/graphql') | undefined {
  try {
    return require('@nestjs/graphql');
  } catch {
    return undefined;
  }
}

/** Loads @nestjs/swagger. */
export function loadSwagger(): typeof import('@nestjs/swagger') | undefined {
  try {
    return require('@nestjs/swagger');
  } catch {
    return undefined;
  }
}
