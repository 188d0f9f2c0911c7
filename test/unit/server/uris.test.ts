import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathOfUri, standInPath, uriOfPath } from '../../../src/server/uris';

test('every spelling of a Windows drive gives one path', () => {
  for (const drive of ['c%3A', 'c%3a', 'c:', 'C:'])
    assert.equal(pathOfUri(`file:///${drive}/My%20Code/gr%C3%B6%C3%9Fe.h`, true), 'C:\\My Code\\größe.h');
});

test('Windows paths and shares become URIs and come back', () => {
  assert.equal(uriOfPath('C:\\My Code\\a#1.h', true), 'file:///C:/My%20Code/a%231.h');
  assert.equal(uriOfPath('\\\\server\\share\\a.h', true), 'file://server/share/a.h');
  for (const path of ['D:\\a\\100%.h', '\\\\server\\share\\dir\\a b.h'])
    assert.equal(pathOfUri(uriOfPath(path, true), true), path);
});

test('POSIX paths keep their odd characters', () => {
  for (const path of ['/a b/c?d#e%20.h', '/c:/x.h', '/日本/a\\b.h'])
    assert.equal(pathOfUri(uriOfPath(path, false), false), path);
});

test('a document with no file gets a path that tells its language', () => {
  assert.equal(pathOfUri('untitled:Untitled-1'), undefined);
  assert.equal(standInPath('untitled:Untitled-1', 'c', 'C:\\p', true), 'C:\\p\\untitled-Untitled-1.c');
  assert.equal(standInPath('git:/../x?y', 'cpp', '/p', false), '/p/git-..-x-y.cpp');
});
