import 'reflect-metadata';
import * as swc from '@swc/core';
import ts from 'typescript';
import { ours } from './judge';

const withMetadata = {
  tsc: (source: string, useDefineForClassFields: boolean) =>
    ts.transpileModule(source, {
      compilerOptions: {
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.CommonJS,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        useDefineForClassFields,
      },
    }).outputText,
  swc: (source: string, useDefineForClassFields: boolean) =>
    swc.transformSync(source, {
      swcrc: false,
      module: { type: 'commonjs' },
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields },
      },
    }).code,
};

describe.each([
  ['tsc', true],
  ['tsc', false],
  ['swc', true],
  ['swc', false],
])('with emitDecoratorMetadata, under %s with useDefineForClassFields: %p', (compiler, defines) => {
  function classOf(body: string) {
    const source = `
      import { Type } from 'class-transformer';
      import { IsInt, IsString, ValidateNested } from 'class-validator';
      import { IntegerParam, Param, Params } from 'simple-params';
      class Item { @IsInt() count: number = 1; }
      export class Dto extends Params { ${body} }`;
    const exports: any = {};
    new Function('exports', 'require', withMetadata[compiler](source, defines))(exports, require);
    return exports.Dto;
  }

  it.each([
    ['number', '@IntegerParam() or @FloatParam()'],
    ['boolean', '@BooleanParam()'],
    ['Date', '@DateParam() or @DateTimeParam()'],
  ])('a bare @Param() on a %s names the right decorator', (type, remedy) => {
    expect(() => new (classOf(`@Param() v!: ${type};`))({})).toThrow(/^Dto.v: @Param\(\) reads a string/);
    expect(() => new (classOf(`@Param() v!: ${type};`))({})).toThrow(`Use ${remedy}.`);
  });

  it('a field whose type fits is left alone', () => {
    const Dto = classOf('@Param() a!: string; @IntegerParam() b!: number; @Param({ formatter: () => 1 }) c!: number;');
    expect(Dto.parse({ a: 'x', b: '2', c: 'y' })).toEqual({ a: 'x', b: 2, c: 1 });
  });

  it('a migrated DTO keeps what was sent, and takes its initialisers for the rest', () => {
    const Dto = classOf(`@IsString() name!: string; @IsInt() page: number = 1;
      @ValidateNested() @Type(() => Item) items: Item[] = [];`);
    for (const make of [(input) => new Dto(input), (input) => Dto.parse(input)]) {
      expect(make({ name: 'a' })).toEqual({ name: 'a', page: 1, items: [] });
      expect(make({ name: 'a', page: 2, items: [{}] })).toEqual({ name: 'a', page: 2, items: [{ count: 1 }] });
    }
    const params = new Dto({ name: 'a', items: [{ count: '2' }] });
    params.page = 'x';
    params.valid();
    expect(Object.keys(ours(params))).toEqual(['page:isInt', 'items.0.count:isInt']);
    expect(Dto.describe().fields.items.type).toBe('array');
  });
});
