// The keys of the metadata that @nestjs/swagger reads. They are private to that package, so they are checked against
// what its public decorators write.
import { SWAGGER_FACTORY, swaggerPropertiesOf } from '../../../features/nest-swagger';
import { loadSwagger } from '../optional-packages';
import { probeWith } from '../routes/metadata-checks';
import { expectOf } from '../unknown-version';

/** The parameters and the body of a handler. */
export const PARAMETERS = 'swagger/apiParameters';
/** The media types of a handler's body. */
export const CONSUMES = 'swagger/apiConsumes';
/** The classes that a handler or a class adds to the components. */
export const EXTRA_MODELS = 'swagger/apiExtraModels';
/** The keywords that are laid over a class's schema. */
export const EXTENSIONS = 'swagger/apiExtension';
/** The name and the description of a class's schema. */
export const SCHEMA_NOTES = 'swagger/apiSchema';

/** Throws if the app has a version of @nestjs/swagger that would not see what is written under these keys. */
export function checkSwaggerKeys(): void {
  const swagger = loadSwagger();
  if (swagger === undefined) return;
  expectOf('@nestjs/swagger', 'the metadata of documents', () => {
    class Model {
      static [SWAGGER_FACTORY] = (): object => ({ noted: { type: () => String } });
      noted?: string;
    }
    swagger.ApiProperty({ type: String, title: 'title' })(Model.prototype, 'decorated');
    swagger.ApiExtension('x-key', true)(Model);
    // Version 7 has no `@ApiSchema()`.
    swagger.ApiSchema?.({ name: 'name' })(Model);
    const { method } = probeWith([
      swagger.ApiQuery({ name: 'name' }),
      swagger.ApiConsumes('type'),
      swagger.ApiExtraModels(Model),
    ]);
    return (
      Reflect.getMetadata(PARAMETERS, method)[0].name === 'name' &&
      Reflect.getMetadata(CONSUMES, method)[0] === 'type' &&
      Reflect.getMetadata(EXTRA_MODELS, method)[0] === Model &&
      Reflect.getMetadata(EXTENSIONS, Model)['x-key'] === true &&
      (swagger.ApiSchema === undefined || Reflect.hasMetadata(SCHEMA_NOTES, Model)) &&
      swaggerPropertiesOf(Model as never).decorated.title === 'title' &&
      // A mapped type has the property only if the package has called the static.
      'noted' in swaggerPropertiesOf(swagger.PickType(Model, ['noted']) as never)
    );
  });
}
