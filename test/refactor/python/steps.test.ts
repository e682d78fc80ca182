import assert from 'node:assert/strict';
import { untangle } from '../../support/untangle';
import type { Files } from '../../support/workspace';
import { inn, MAIN, rewrites } from './inn';

describe('an import that only annotations use', () => {
  const DESK = `import inn\n\n\nclass Desk:\n    def bill(self):\n        return inn.bills.total()\n\n\ndef run():\n    return Desk().bill()\n\n\nimport inn.bills\n`;
  const billing = (code: string) => inn('', { 'inn/desk.py': DESK, 'inn/bills.py': code });

  it('goes under TYPE_CHECKING, below the docstring and the other imports, with its comment', async () => {
    const files = billing(
      `"""Bills."""\n\nfrom __future__ import annotations\n\nimport os\nfrom typing import Any\n\nfrom inn.desk import Desk  # the front\n\n\ndef total(desk: Desk | Any = None):\n    return os.sep\n`,
    );
    assert.equal(untangle(files).steps[0].kind, 'type-checking');
    assert.equal(
      (await rewrites(files, { frees: true }))['inn/bills.py'],
      `"""Bills."""\n\nfrom __future__ import annotations\n\nimport os\nfrom typing import TYPE_CHECKING, Any\n\nif TYPE_CHECKING:\n    from inn.desk import Desk  # the front\n\n\ndef total(desk: Desk | Any = None):\n    return os.sep\n`,
    );
  });

  it('joins a guard that is there', () =>
    rewrites(
      billing(
        `import typing\n\nfrom inn.desk import Desk\n\nif typing.TYPE_CHECKING:\n    from os import PathLike\n\n\ndef total(desk: "Desk | PathLike" = None):\n    return 1\n`,
      ),
      { frees: true, lacks: { 'inn/bills.py': /TYPE_CHECKING[^]*TYPE_CHECKING/ } },
    ));

  for (const [who, code] of Object.entries({
    'the definition itself':
      'def total(desk: Desk = None):\n    return total.__annotations__["desk"].__name__',
    get_type_hints:
      'import typing\n\n\ndef total(desk: "Desk" = None):\n    return typing.get_type_hints(total)["desk"].__name__',
    'get_type_hints under another name':
      'from typing import get_type_hints as hints\n\n\ndef total(desk: "Desk" = None):\n    return len(hints(total))',
    'inspect.signature':
      'import inspect\n\n\ndef total(desk: "Desk" = None):\n    return len(inspect.signature(total, eval_str=True).parameters)',
    singledispatch:
      'import functools\n\n\n@functools.singledispatch\ndef show(it):\n    return 0\n\n\n@show.register\ndef _(it: "Desk"):\n    return 1\n\n\ndef total():\n    return show(1)',
    InitVar:
      'from dataclasses import InitVar, dataclass\n\n\n@dataclass\nclass Bill:\n    desk: InitVar[Desk] = None\n\n\ndef total():\n    return Bill()',
    eval: 'def total(desk: "Desk" = None):\n    return eval("Desk").__name__',
    'a lookup in globals': 'def total(desk: "Desk" = None):\n    return globals()["Desk"].__name__',
  }))
    it(`still works where ${who} evaluates it`, () =>
      rewrites(billing(`from inn.desk import Desk\n${code}\n`)));

  for (const [who, code] of Object.entries({
    Pydantic:
      'from pydantic import BaseModel\n\n\nclass Bill(BaseModel):\n    desk: "Desk"\n\n\ndef total():\n    return 1',
    FastAPI:
      'from fastapi import APIRouter\n\nrouter = APIRouter()\n\n\n@router.get("/")\ndef total(desk: "Desk"):\n    return 1',
  }))
    it(`stays for ${who}, even with --all`, () => {
      const { written } = untangle(billing(`from inn.desk import Desk\n${code}\n`), '--apply --all');
      assert.doesNotMatch(Object.values(written).join(), /TYPE_CHECKING/);
    });

  for (const [how, main] of Object.entries({
    'by name': 'from inn.bills import Desk\nprint(Desk.__name__)',
    'as an attribute': 'from inn import bills\nprint(bills.Desk.__name__)',
    'with a star': 'from inn.bills import *\nprint(Desk.__name__)',
    'to patch it': 'from unittest import mock\nmock.patch("inn.bills.Desk").start()',
  }))
    it(`is still there for a file that takes it ${how}`, () =>
      rewrites({
        ...billing('from inn.desk import Desk\n\n\ndef total(desk: "Desk" = None):\n    return 1\n'),
        'main.py': `${MAIN}${main}\n`,
      }));
});

describe('moving a Python declaration', () => {
  const HEAD = 'from inn import bills\n\n\n';
  const RUN = '\n\n\ndef run():\n    return bills.total(), nightly()\n';
  const BILLS = 'import inn\n\n\ndef total():\n    return inn.desk.nightly()\n\n\nimport inn.desk\n';
  const moving = (code: string, main = '', more: Files = {}) =>
    inn('', { 'inn/desk.py': HEAD + code + RUN, 'inn/bills.py': BILLS, 'main.py': MAIN + main, ...more });
  const NIGHTLY = 'def nightly():\n    return 1';

  it('keeps the old name, the docstring and __all__, and takes along the future and the imports', async () => {
    const desk = `"""The desk."""\n\nfrom __future__ import annotations\n\nimport math\n\nfrom inn import bills\n\n__all__ = ["nightly", "run"]\n\n\n# Rounded up.\ndef nightly(n: int = 1):\n    return math.ceil(n)${RUN}`;
    const after = await rewrites(
      moving('', 'from inn.desk import *\nprint(nightly())\n', { 'inn/desk.py': desk }),
      {
        frees: true,
        has: { 'inn/desk.py': /^"""The desk\."""\n\nfrom __future__[^]*^__all__ = \["nightly", "run"\]/ },
        lacks: { 'inn/desk.py': 'math' },
      },
    );
    assert.equal(
      after['inn/nightly.py'],
      'from __future__ import annotations\n\nimport math\n\n\n# Rounded up.\ndef nightly(n: int = 1):\n    return math.ceil(n)\n',
    );
  });

  it('keeps CRLF', async () => {
    const files = Object.entries(moving(NIGHTLY)).map(([name, text]) => [
      name,
      String(text).replaceAll('\n', '\r\n'),
    ]);
    const after = await rewrites(Object.fromEntries(files), { frees: true });
    assert.doesNotMatch(Object.values(after).join(''), /(?<!\r)\n/);
  });

  for (const [what, [code, main]] of Object.entries({
    __name__: ['def nightly():\n    return __name__'],
    __file__: ['def nightly():\n    return __file__[-7:]'],
    "a logger's name": [
      'import logging\n\nlog = logging.getLogger(__name__)\n\n\ndef nightly():\n    return log.name',
    ],
    'globals()': ['def nightly():\n    return "run" in globals()'],
    'a global that stays': [
      'count = 0\n\n\ndef nightly():\n    global count\n    count += 1\n    return count',
      'import inn.desk\nprint(inn.desk.count)',
    ],
    __module__: [NIGHTLY, 'from inn.desk import nightly\nprint(nightly.__module__)'],
    'a pickle': [
      'class nightly:\n    def __repr__(self):\n        return "1"',
      'import pickle\nfrom inn.desk import nightly\nprint(pickle.dumps(nightly()))',
    ],
    'a patch by path': [
      NIGHTLY,
      'from unittest import mock\nwith mock.patch("inn.desk.nightly", lambda: 2):\n    print(run())',
    ],
    'a patch of an object': [
      NIGHTLY,
      'from unittest import mock\nimport inn.desk as it\nwith mock.patch.object(it, "nightly", lambda: 2):\n    print(run())',
    ],
    'a patch by a computed path': [
      NIGHTLY,
      'from unittest import mock\nHOME = "inn.desk"\nwith mock.patch(f"{HOME}.nightly", lambda: 2):\n    print(run())',
    ],
    'a patch of what it uses': [
      'from os import getpid\n\n\ndef nightly():\n    return getpid() > 0',
      'from unittest import mock\nwith mock.patch("inn.desk.getpid", lambda: 0):\n    print(run())',
    ],
    'a patch through what it uses': [
      'import os\n\n\ndef nightly():\n    return os.getpid() > 0',
      'from unittest import mock\nwith mock.patch("inn.desk.os.getpid", lambda: 0):\n    print(run())',
    ],
    'an assignment from outside': [NIGHTLY, 'import inn.desk\ninn.desk.nightly = lambda: 2\nprint(run())'],
    'an assignment through sys.modules': [
      NIGHTLY,
      'import sys\nsys.modules["inn.desk"].nightly = lambda: 2\nprint(run())',
    ],
    'an assignment through another variable': [
      NIGHTLY,
      'import inn.desk\nit = inn.desk\nit.nightly = lambda: 2\nprint(run())',
    ],
    'an assignment through its dictionary': [
      NIGHTLY,
      'from inn import desk\nvars(desk)["nightly"] = lambda: 2\nprint(run())',
    ],
    'a second definition': [`${NIGHTLY}\n\n\nif True:\n    def nightly():\n        return 2`],
    'a decorator that records the module': [
      'def named(f):\n    return lambda: f.__module__\n\n\n@named\ndef nightly():\n    return 1',
    ],
    "a module's __getattr__": [
      'def __getattr__(name):\n    if name == "nightly":\n        return int\n    raise AttributeError(name)\n\n\nnightly = int\ndel nightly\nnightly = float',
    ],
  }))
    it(`does not change ${what}`, () => rewrites(moving(code, main && `${main}\n`)));

  for (const [what, code] of Object.entries({
    'a Celery task': 'from celery import shared_task\n\n\n@shared_task\ndef nightly():\n    return 1',
    'a Django model': 'from django.db import models\n\n\nclass nightly(models.Model):\n    pass',
  }))
    it(`leaves ${what} in its module, even with --all`, () => {
      const { steps } = untangle(moving(code));
      assert.ok(
        steps.every(
          ({ kind, declarations }: { kind: string; declarations: string[] }) =>
            kind !== 'move' || !declarations.includes('nightly'),
        ),
      );
    });
});

describe("bypassing a package's __init__", () => {
  for (const above of ['import os\n', 'import os\nfrom inn.rates import RATE\n\n'])
    it(`changes one line, and no blank line, below ${JSON.stringify(above)}`, async () => {
      const desk = (from: string) =>
        `${above}from ${from} import Room\n\n\ndef run():\n    return Room, os.sep\n`;
      const files = inn('', {
        'inn/__init__.py': 'from .rooms import Room\nfrom .desk import run\n',
        'inn/rooms.py': 'class Room:\n    pass\n',
        'inn/rates.py': 'RATE = 1\n',
        'inn/desk.py': desk('.'),
      });
      assert.equal((await rewrites(files, { frees: true }))['inn/desk.py'], desk('.rooms'));
    });
});
