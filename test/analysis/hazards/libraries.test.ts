// A library's users can import any of its public modules first.
import assert from 'node:assert/strict';
import { check } from '../../support/check';
import type { Files } from '../../support/workspace';
import { hazards } from './claims';

const PROJECT = '[project]\nname = "inn"\nversion = "1"\n';

/** Importing `rooms` first crashes in bills.py. */
const inn = (manifests: Files, { top = 'inn', rooms = 'rooms' } = {}) => ({
  [`${top}/__init__.py`]: '',
  [`${top}/${rooms}.py`]: `from . import bills\n\n\nclass Room:\n    pass\n`,
  [`${top}/bills.py`]: `from .${rooms} import Room\n`,
  ...manifests,
});
const severityIn = (files: Files) =>
  hazards(files)
    .map((line) => line.split(' ')[0])
    .join();

describe('a module that cannot be imported first', () => {
  it('is a warning that names the import, in a packaged project', () => {
    const [{ severity, message }] = check(inn({ 'pyproject.toml': PROJECT })).diagnostics.filter(
      ({ entry }) => entry,
    );
    assert.equal(severity, 'warning');
    assert.match(
      message,
      /^"import inn.rooms", as a program's first import, crashes here: "Room" is read before/,
    );
    for (const manifests of [
      { 'setup.py': 'from setuptools import setup\nsetup(name="other")\n' },
      { 'setup.cfg': '[metadata]\nname = other\n' },
      { 'pyproject.toml': '[build-system]\n[tool.poetry]\nname = "other"\n' },
    ] as Files[])
      assert.equal(severityIn(inn(manifests)), 'warning', Object.keys(manifests)[0]);
    assert.equal(severityIn(inn({ 'pyproject.toml': PROJECT }, { top: 'src/inn' })), 'warning');
  });

  it('is a hint if it is private, unless a public module leads to it', () => {
    const files = inn({ 'pyproject.toml': PROJECT }, { rooms: '_rooms' });
    assert.equal(severityIn(files), 'hint');
    assert.deepEqual(hazards({ ...files, 'inn/desk.py': 'from . import _rooms\n' }), [
      'warning inn/bills.py:1 from inn/desk.py',
    ]);
  });

  it('is a hint in an application', () => {
    const built = `${PROJECT}[build-system]\n`;
    for (const files of [
      inn({}),
      inn({ 'pyproject.toml': '[tool.ruff]\n' }),
      inn({ 'pyproject.toml': PROJECT.replace('inn', 'hotel-backend') }),
      inn({ 'pyproject.toml': `${built}[tool.uv]\npackage = false\n` }),
      inn({ 'pyproject.toml': built }, { top: 'app' }),
      inn({ 'pyproject.toml': built }, { top: 'tests' }),
      inn({ 'pyproject.toml': built, 'manage.py': '' }),
      inn({ 'pyproject.toml': built, 'inn/apps.py': 'class Inn(AppConfig): pass\n' }),
    ])
      assert.equal(severityIn(files), 'hint', JSON.stringify(files));
  });

  it('is nothing if its package loads the cycle from the good side', () => {
    assert.equal(
      severityIn(inn({ 'pyproject.toml': PROJECT, 'inn/__init__.py': 'from . import bills\n' })),
      '',
    );
  });

  it('is an error if the packaging names it', () => {
    for (const manifests of [
      { 'pyproject.toml': '[project.entry-points."host.plugins"]\ninn = "inn.rooms:Room"\n' },
      { 'pyproject.toml': '[tool.poetry.plugins.pytest11]\ninn = "inn.rooms"\n' },
      { 'setup.cfg': '[options.entry_points]\nconsole_scripts =\n    inn = inn.rooms:main\n' },
      { 'setup.py': 'setup(entry_points={"console_scripts": ["inn=inn.rooms:main"]})\n' },
      { 'setup.py': 'setup(entry_points="""\n[pytest11]\ninn = inn.rooms\n""")\n' },
    ] as Files[])
      assert.deepEqual(
        hazards(inn(manifests)),
        ['error inn/bills.py:1 from inn/rooms.py'],
        JSON.stringify(manifests),
      );
  });
});
