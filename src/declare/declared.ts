import type { Decorations } from '../class-validator/decorations';
import type { RawOptions } from '../types/type';

/** How `partialOf` was called. It reaches the classes of nested hashes. */
export interface Partiality {
  readonly keepMethods: boolean;
}

/** A field as it was declared, not yet checked. */
export interface FieldDeclaration {
  readonly options: RawOptions;
  readonly decorated?: boolean;
  readonly partial?: Partiality;
  /** Set for a field of a migrated DTO, which has none of our decorators. */
  readonly foreign?: boolean;
  /** What the decorators of class-validator and class-transformer say of it. */
  readonly decorations?: Decorations;
  /** How many of class-validator's decorators had been applied to the class before ours was to this field. */
  readonly place?: number;
  /** Set for a field of a response, where nothing stands for anything else. */
  readonly literal?: boolean;
}

/** What a class declares. */
export interface Declarations {
  readonly fields: Map<string, FieldDeclaration>;
  readonly methods: Map<string, RawOptions>;
  /** The fields that a derived class left out. */
  readonly omitted: Map<string, FieldDeclaration>;
  options: RawOptions;
}
