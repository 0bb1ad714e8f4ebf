import 'reflect-metadata';
import { ValidationPipe as Theirs } from '@nestjs/common';
import * as mappedTypes from '@nestjs/swagger';
import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import { ValidationPipe as Ours } from 'simple-params/nest';

const { comparePipes } = require('../../../compat/checks/differential/compare.cjs');

describe("ValidationPipe, judged by Nest's own", () => {
  it('gives the same values, classes, errors and calls for generated DTOs, options and inputs', async () => {
    const counts = await comparePipes({ Theirs, Ours, validator, transformer, mappedTypes }, 1, 120);
    expect(counts.accepted).toBeGreaterThan(500);
    expect(counts.refused).toBeGreaterThan(500);
  });
});
