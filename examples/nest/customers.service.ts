import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { CreateCustomerDto } from './customer.dto';
import { Customer } from './entities';

@Injectable()
export class CustomersService {
  constructor(private readonly database: DataSource) {}

  has(id: number): Promise<boolean> {
    return this.database.manager.existsBy(Customer, { id });
  }

  create(fields: CreateCustomerDto): Promise<Customer> {
    return this.database.manager.save(Customer, { ...fields });
  }

  async rename(id: number, name: string): Promise<Customer | null> {
    await this.database.manager.update(Customer, id, { name });
    return this.database.manager.findOneBy(Customer, { id });
  }
}
