import { ApiProperty } from '@nestjs/swagger';
import { IsEmail, IsString, MaxLength } from 'class-validator';
import { Params } from 'simple-params';

/** An unchanged DTO. `ValidationPipe` gives it the results that Nest's own would. */
export class CreateCustomerDto {
  @ApiProperty({ example: 'Ada' }) @IsString() @MaxLength(40) name!: string;
  @ApiProperty({ example: 'ada@example.com' }) @IsEmail() email!: string;
}

/** A migrated DTO: `extends Params` is its only edit. */
export class RenameCustomerDto extends Params {
  @ApiProperty({ example: 'Ada Lovelace' }) @IsString() @MaxLength(40) name!: string;
}
