import { Body, Controller, Get, NotFoundException, Param, ParseIntPipe, Patch, Post } from '@nestjs/common';
import { ApiParams } from 'simple-params/nest';
import { DataSource } from 'typeorm';
import { CreateCustomerDto, RenameCustomerDto } from './customer.dto';
import { CustomersService } from './customers.service';
import { Invoice } from './entities';
import { CreateInvoiceParams, UpdateInvoiceParams } from './invoice.params';

function found<T>(row: T | null): T {
  if (row === null) throw new NotFoundException();
  return row;
}

@Controller('customers')
export class CustomersController {
  constructor(private readonly customers: CustomersService) {}

  @Post()
  create(@Body() dto: CreateCustomerDto) {
    return this.customers.create(dto);
  }

  @Patch(':id')
  async rename(@Param('id', ParseIntPipe) id: number, @Body() dto: RenameCustomerDto) {
    return found(await this.customers.rename(id, dto.name));
  }
}

@ApiParams()
@Controller('invoices')
export class InvoicesController {
  constructor(private readonly database: DataSource) {}

  @Post()
  create(@Body() params: CreateInvoiceParams) {
    return this.database.manager.save(Invoice, params.toObject());
  }

  @Get(':id')
  async show(@Param('id', ParseIntPipe) id: number) {
    return found(await this.database.manager.findOneBy(Invoice, { id }));
  }

  @Patch(':id')
  async update(@Param('id', ParseIntPipe) id: number, @Body() params: UpdateInvoiceParams) {
    return this.database.manager.save(Invoice, { ...(await this.show(id)), ...params.toObject() });
  }
}
