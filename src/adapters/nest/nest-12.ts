import * as nest from '@nestjs/common';

/** The pipe that runs the schema of `@Body({ schema })`, which Nest has from version 12. */
export const SchemaPipe = (nest as { StandardSchemaValidationPipe?: new () => object }).StandardSchemaValidationPipe;

/** Whether the installed Nest is version 12 or later. */
export const IS_NEST_12 = SchemaPipe !== undefined;
