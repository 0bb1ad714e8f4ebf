// A Nest app that is part of the way through a move from class-validator. Run it with `npm run example:nest`.
import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ValidationPipe } from 'simple-params/nest';
import { AppModule } from './app.module';

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  app.useGlobalPipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true }));
  SwaggerModule.setup('docs', app, () =>
    SwaggerModule.createDocument(app, new DocumentBuilder().setTitle('Invoices').build()),
  );
  await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
  console.log(`The API's docs are at ${await app.getUrl()}/docs`);
}

void main();
