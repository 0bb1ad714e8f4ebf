import { codes, itRefusesToDeclare } from './judge';

describe('mimeTypes', () => {
  it.each([
    ['image/png', []],
    ['text/csv; charset=utf-8', []],
    ['text/plain', ['file_type']],
    ['imagery/png', ['file_type']],
    ['image/png;codecs=vp8,opus', []],
    ['image/png;name="a,b/c"', []],
    ['image/png;,text/html', ['file_type']],
    ['image/png,text/html', ['file_type']],
    ['image/png;a="b", text/html', ['file_type']],
    ['image/png;a="b, text/html', ['file_type']],
    ['image', ['file_type']],
    ['', ['file_type']],
  ])('judges %j as %j', (type, expected) => {
    const options = { type: 'file', mimeTypes: ['image/*', 'text/CSV'] };
    expect(codes(options, new File(['a'], 'a', { type }))).toEqual(expected);
  });

  it.each([
    ['text/csv', 'application/vnd.ms-excel', 'stock.CSV', []],
    ['text/*', 'application/vnd.ms-excel', 'stock.csv', []],
    ['application/vnd.ms-excel', 'application/vnd.ms-excel', 'stock.csv', []],
    ['text/csv', 'text/x-comma-separated-values', 'stock', []],
    ['application/zip', 'application/x-zip-compressed', 'a.zip', []],
    ['application/x-zip-compressed', 'application/zip', 'a.zip', []],
    ['image/jpeg', 'image/pjpeg', 'a.jpg', []],
    ['image/png', 'image/x-png', 'a.png', []],
    ['audio/mpeg', 'audio/mp3', 'a.mp3', []],
    ['application/gzip', 'application/x-gzip', 'a.gz', []],
    ['text/csv', 'application/vnd.ms-excel', 'stock.xls', ['file_type']],
    ['application/vnd.ms-excel', 'text/csv', 'stock.csv', ['file_type']],
    ['text/csv', 'text/html', 'stock.csv', ['file_type']],
    ['image/png', 'image/pjpeg', 'a.png', ['file_type']],
  ])('for %s, judges %s named %s as %j', (allowed, type, name, expected) => {
    expect(codes({ type: 'file', mimeTypes: [allowed] }, new File(['a'], name, { type }))).toEqual(expected);
  });

  itRefusesToDeclare([
    [{ type: 'file', mimeTypes: ['.png'] }, 'list of media types'],
    [{ type: 'file', mimeTypes: 'image/png' }, 'list of media types'],
  ]);
});
