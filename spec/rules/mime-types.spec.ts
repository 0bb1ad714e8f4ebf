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

  itRefusesToDeclare([
    [{ type: 'file', mimeTypes: ['.png'] }, 'list of media types'],
    [{ type: 'file', mimeTypes: 'image/png' }, 'list of media types'],
  ]);
});
