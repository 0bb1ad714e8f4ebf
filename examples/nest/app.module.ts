import { Module } from '@nestjs/common';
import { ParamsModule } from 'simple-params/nest';
import { DataSource } from 'typeorm';
import { CustomersController, InvoicesController } from './controllers';
import { CustomersService } from './customers.service';
import { Customer, Invoice } from './entities';
import type { Services } from './invoice.params';

/** SQLite, in memory. */
const openDatabase = () =>
  new DataSource({ type: 'sqljs', entities: [Customer, Invoice], synchronize: true }).initialize();

@Module({
  providers: [{ provide: DataSource, useFactory: openDatabase }, CustomersService],
  exports: [DataSource, CustomersService],
})
class StoreModule {}

@Module({
  imports: [
    StoreModule,
    ParamsModule.forRootAsync({
      imports: [StoreModule],
      inject: [CustomersService],
      // Clients get one shape of error, from the old DTOs and from the new classes.
      useFactory: (customers: CustomersService) => ({ context: { customers } satisfies Services, errorFormat: 'nest' }),
    }),
  ],
  controllers: [CustomersController, InvoicesController],
})
export class AppModule {}
