import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
  @Column() email!: string;
}

@Entity()
export class Invoice {
  @PrimaryGeneratedColumn() id!: number;
  @Column() customerId!: number;
  @Column('date') dueOn!: string;
  // SQLite keeps a "decimal" column as a float. In PostgreSQL or MySQL, use that type.
  @Column('text') amount!: string;
  @Column() currency!: string;
}
