import assert from 'node:assert/strict';
import { win32 } from 'node:path';
import { ancestorsOf, isInside, relativePath, resolvePath } from '../../server/src/common/paths';
import { pathOfUri, uriOfPath } from '../../server/src/lsp/uris';
import { fromNative } from '../../server/src/workspace/disk';

describe('Windows paths and URIs', () => {
  it('gives one path for every spelling of a drive', () => {
    for (const uri of ['file:///c%3A/My%20Code/a.ts', 'file:///C:/My%20Code/a.ts', 'file:///c:/My Code/a.ts'])
      assert.equal(pathOfUri(uri, true), 'C:/My Code/a.ts');
    for (const native of ['c:\\My Code\\a.ts', '\\\\?\\C:\\My Code\\a.ts'])
      assert.equal(fromNative(native, true), 'C:/My Code/a.ts');
    assert.equal(pathOfUri('file:///c%3A/', true), 'C:/');
  });

  it('keeps network shares', () => {
    assert.equal(pathOfUri('file://host/share/a.ts', true), '//host/share/a.ts');
    assert.equal(fromNative('\\\\?\\UNC\\host\\share\\a.ts', true), '//host/share/a.ts');
    assert.deepEqual(ancestorsOf('//host/share/a'), ['//host/share/a', '//host/share']);
  });

  it('writes URIs as VS Code does, and reads them back', () => {
    assert.equal(uriOfPath('C:/a b/é#.ts'), 'file:///c%3A/a%20b/%C3%A9%23.ts');
    for (const path of ['C:/a b/é#%20?.ts', '//host/share/a.ts'])
      assert.equal(pathOfUri(uriOfPath(path), true), path);
    assert.equal(pathOfUri(uriOfPath('/a\\b/c.ts'), false), '/a\\b/c.ts');
    assert.equal(pathOfUri('untitled:Untitled-1'), undefined);
  });

  it("resolves and relates paths as Node's win32 does", () => {
    for (const folder of ['C:/', 'C:/a', 'C:/a/b', '//host/share/a']) {
      for (const relative of ['.', './x', '..\\x', '../../../x/./y', 'D:/z', 'D:\\z\\..\\y']) {
        const path = resolvePath(folder, relative);
        assert.equal(path, fromNative(win32.resolve(folder, relative), true));
        assert.equal(relativePath(folder, path), win32.relative(folder, path).replaceAll('\\', '/') || '.');
      }
    }
    assert.deepEqual([isInside('C:/ab', 'C:/a'), isInside('C:/a', 'C:/')], [false, true]);
  });
});
