import assert from 'node:assert/strict';
import { check, diagnosticsIn, tanglesIn } from '../../support/check';
import { roundtrip } from '../../support/cli';
import { namespaceEdges } from '../../support/namespaces';
import { workspace } from '../../support/workspace';
import { KOTLIN_PROGRAMS } from './kotlin-programs';
import { JAVA_SCOPES, KOTLIN_SCOPES } from './scope-programs';

const LIBRARY = {
  'lib/Tool.java': 'package lib;\npublic class Tool { public static int size; public enum Grip { TIGHT } }',
  'lib/Mark.java': 'package lib;\npublic @interface Mark {}\nclass Hidden {}',
  'lib/Pair.java': 'package lib;\npublic record Pair<T>(T one) {}',
};
const usesLibrary = (text: string) =>
  namespaceEdges({ ...LIBRARY, 'app/Main.java': `package app;\n${text}` }).length > 0;

describe('Java', () => {
  const USES = [
    'import lib.Tool; class Main { Tool tool; }',
    'import lib.Tool.Grip; class Main { void hold(Grip... grips) {} }',
    'import lib.*; @Mark class Main {}',
    'import lib.*; class Main { Hidden notYetPublic; }',
    'import lib.*; class Main { Object it = Tool.class; }',
    'import lib.*; class Main { Pair<String> record; }',
    'import static lib.Tool.size; class Main { int it = size; }',
    'import static lib.Tool.*; class Main { int it = size; }',
    'class Main extends lib.Tool {}',
    'class Main { int it = lib\n  . /* a */ Tool.size; }',
    `class Main { char quote = '"'; String slashes = "//\\\\"; lib.Tool tool; }`,
    'class Main { String block = """\n  \\""" /* \n  """; lib.Tool tool; }',
    'import java.util.\nimport lib.Tool;\nclass Main { String half = "typed\n Tool tool; }',
    'import lib.Tool;\nimport\nimport java.\npublic class Main extends Tool {',
  ];
  const DOES_NOT = [
    'import lib.Tool; class Main {}',
    'import lib.*; import other.*; class Main { Hidden hidden; }',
    'import lib.Tool; /** {@link Tool}, {@link lib.Tool} */ class Main { // Tool\n }',
    'import lib.*; class Main { String name = "Tool", block = """\n lib.Tool """; }',
    'import lib.Tool; class Main { Other.Tool tool; }',
    'import lib.*; class Main { class Tool {} Tool tool; }',
    'import lib.*; import other.Tool; class Main { Tool tool; }',
    'import static lib.Tool.size; class Main { int it = list.size(); }',
    'class Main { Object it = my.lib.Tool.size; Tool tool; }',
  ];
  for (const text of USES) it(`has an edge for ${JSON.stringify(text)}`, () => assert.ok(usesLibrary(text)));
  for (const text of DOES_NOT)
    it(`has none for ${JSON.stringify(text)}`, () => assert.ok(!usesLibrary(text)));

  it("lets a package's own class hide a wildcard's, and reports no cycle within a package", () => {
    const files = {
      ...LIBRARY,
      'app/Main.java': 'package app; import lib.*; class Main { Tool tool; }',
      'app/Tool.java': 'package app; import app.Main; class Tool { Main main; app.Main other; }',
    };
    assert.deepEqual(namespaceEdges(files), []);
    assert.deepEqual(diagnosticsIn(files, { folders: true }), []);
  });

  it('takes an unused import for a type edge, and one of a test for a lazy one', () => {
    const files = `
      //- src/main/java/a/A.java
      package a; import b.B; import c.Fake; class A { Fake fake; }
      //- src/main/java/b/B.java
      package b; public class B {}
      //- src/test/java/b/BTest.java
      package b; class BTest { a.A a; }
      //- src/integrationTest/kotlin/Fake.kt
      package c; class Fake(val b: b.B)
      //- tests/test/Slow.java
      package test; class Slow { a.A a; }
      //- test/main/Kept.java
      package test.main; class Kept { a.A a; }`;
    assert.deepEqual(namespaceEdges(files), ['test.main a']);
    assert.deepEqual(namespaceEdges(files, 'lazy', 'type'), [
      'a b type',
      'b a lazy',
      'c b lazy',
      'test a lazy',
      'test.main a',
    ]);
  });

  it('does not merge a package that two modules have', () => {
    const sources = (layout: string) => ({
      [`core/${layout}/shared/Base.java`]: 'package shared; public class Base {}',
      [`core/${layout}/model/Item.java`]:
        'package model; import shared.Base; public class Item extends Base {}',
      [`web/${layout}/shared/View.java`]: 'package shared; import model.Item; class View { Item item; }',
    });
    for (const files of [
      sources('src/main/java'),
      { ...sources('code'), 'core/build.gradle': '', 'web/build.gradle.kts': '' },
    ]) {
      assert.deepEqual(namespaceEdges(files), ['model shared (core)', 'shared (web) model']);
      assert.deepEqual(tanglesIn(files), []);
    }
    assert.deepEqual(tanglesIn(sources('code')), [['model', 'shared']]);
  });

  const CYCLE = {
    'src/main/java/a/A.java': 'package a;\nimport b.B;\npublic class A { B b; }',
    'src/main/java/b/B.java': 'package b; public class B {}',
    'src/main/java/b/Other.java': 'package b;\nimport a.*;\nclass Other { A a; }',
  };

  it('follows a cycle out of the file that is named, through other classes of its packages', () => {
    const { status, json } = roundtrip(workspace(CYCLE), 'check src/main/java/a/A.java --format json');
    const [{ line, column, from, to, message }, ...others] = json().diagnostics;
    assert.deepEqual(
      [status, line, column, from, to, message, others],
      [1, 2, 8, 'a', 'b', 'Cycle of 2: a → b → a', []],
    );
  });

  it('heeds an ignore comment, and says when it is no longer needed', () => {
    const ignoring = {
      ...CYCLE,
      'src/main/java/b/Other.java': 'package b;\n// roundtrip-ignore\nimport a.*;\nclass Other { A a; }',
    };
    assert.deepEqual(diagnosticsIn(ignoring), []);
    assert.deepEqual(diagnosticsIn({ ...ignoring, 'src/main/java/a/A.java': 'package a; class A {}' }), [
      'src/main/java/b/Other.java:2 stale-suppression information',
    ]);
  });

  it("says which of its own packages' names it cannot find, but nothing of a library's", () => {
    const { unresolved, unbuilt } = check({
      'A.java':
        'package com.shop.a; import com.shop.b.Gone; import com.shop.b.R; import org.lib.x.Theirs; import java.util.List; class A { Gone a; R b; Theirs c; List d; com.shop.b.Lost e; }',
      'B.java': 'package com.shop.b; class B {}',
      'Patch.java': 'package org.lib.x; class Patch {}',
    });
    assert.deepEqual(
      [unresolved.map(({ specifier }) => specifier), unbuilt],
      [['com.shop.b.Gone', 'com.shop.b.Lost'], 1],
    );
  });

  it('takes the classes that a build generates for unbuilt, and tells those of ignored files', () => {
    const importing = (...names: string[]) =>
      `package com.shop; ${names.map((name) => `import com.shop.${name};`).join(' ')} class A { ${names.map((name) => `${name.split('.').at(-1)} a;`).join(' ')} }`;
    const { unresolved, unbuilt, ignored } = check({
      '.gitignore': 'build/',
      'build.gradle': 'sourceSets.main.java.srcDir "src/generated/java"',
      'src/main/java/com/shop/A.java': importing(
        'message.PingData',
        'OrderRecord',
        'Slip',
        'build.Plan',
        'jobs.Runner',
      ),
      'src/main/java/com/shop/build/Plan.java': 'package com.shop.build; public class Plan {}',
      'src/main/scala/com/shop/jobs/Runner.scala': '',
      'src/main/resources/OrderRecord.json': '{}',
      'src/test/java/com/shop/message/PingTest.java': 'package com.shop.message; class PingTest {}',
    });
    assert.deepEqual(
      [unresolved.map(({ specifier }) => specifier), unbuilt, ignored.length],
      [['com.shop.Slip'], 2, 1],
    );
  });

  it('reads an annotation above the imports, and packages with capitals', () => {
    const files = {
      'a/package-info.java': '@Layer(value = { "core" })\npackage a;\nimport Shop.UI.Layer;',
      'b/B.java': 'package b; class B { int it = Shop.UI.Layer.SIZE; }',
      'c/c.kt':
        '@file:Layer\n@file:[Suppress("x") kotlin.jvm.JvmName(name = "Tools")]\npackage c\nimport Shop.UI.Layer\nfun f() {}',
      'Shop/UI/Layer.java': 'package Shop.UI; public @interface Layer { int SIZE = c.Tools.f(); }',
    };
    assert.deepEqual(namespaceEdges(files), ['Shop.UI c', 'a Shop.UI', 'b Shop.UI', 'c Shop.UI']);
  });

  it('leaves out of its messages a long start that all names share', () => {
    const top = 'com.example.warehouse.inventory';
    const { diagnostics } = check({
      'A.java': `package ${top}.core; class A { ${top}.core.io.B b; }`,
      'B.java': `package ${top}.core.io; class B { ${top}.core.A a; }`,
    });
    assert.deepEqual(
      [diagnostics[0].message, diagnostics[0].from],
      ['Cycle of 2: …core → …core.io → …core', `${top}.core`],
    );
  });
});

for (const [language, { files, samples }] of Object.entries({ Java: JAVA_SCOPES, Kotlin: KOTLIN_SCOPES }))
  describe(`a wildcard import in ${language}`, () => {
    let edges: string[];
    before(() => (edges = namespaceEdges(files)));
    for (const { code, name, isUse } of samples)
      it(`is ${isUse ? '' : 'not '}used by ${JSON.stringify(code)}`, () =>
        assert.equal(edges.includes(`${name} lib`), isUse));
  });

describe('the source sets of one module', () => {
  const hasCycle = (one: string, other: string, script = '') =>
    tanglesIn({
      'build.gradle.kts': script,
      'src/commonMain/kotlin/a/A.kt': 'package a\nclass A',
      'src/commonMain/kotlin/b/B.kt': 'package b\nclass B',
      [`src/${one}/kotlin/a/One.kt`]: 'package a\nval it = b.B()',
      [`src/${other}/kotlin/b/Other.kt`]: 'package b\nval it = a.A()',
    }).length > 0;
  const FLAVOURS = `android { productFlavors {
    create("free") { dimension = "price" }
    paid { dimension 'price' }
    create("tablet") { dimension = "size" }
  } }`;

  it('make no cycle if they are never built together', () => {
    for (const [one, other] of [
      ['jvmMain', 'iosMain'],
      ['iosArm64Main', 'iosX64Main'],
      ['androidMain', 'nativeMain'],
      ['debug', 'release'],
      ['free', 'paidDebug'],
    ])
      assert.ok(!hasCycle(one, other, FLAVOURS), `${one} ${other}`);
  });

  it('make one if they are, or may be', () => {
    for (const [one, other] of [
      ['commonMain', 'iosMain'],
      ['appleMain', 'iosX64Main'],
      ['jvmMain', 'jvmMain'],
      ['ownMain', 'jsMain'],
      ['free', 'tabletRelease'],
    ])
      assert.ok(hasCycle(one, other, FLAVOURS), `${one} ${other}`);
    assert.ok(hasCycle('androidMain', 'jvmMain', 'androidMain { dependsOn(getByName("jvmMain")) }'));
    assert.ok(!hasCycle('jvmTest', 'jvmMain'));
  });
});

describe('Kotlin', () => {
  for (const [title, { files, edges }] of Object.entries(KOTLIN_PROGRAMS))
    it(`has the compiler's edges for ${title}`, () => assert.deepEqual(namespaceEdges(files), edges));

  it('does not take a variable for the package of the same name', () => {
    const using = (code: string) =>
      namespaceEdges({ 'a.kt': `package app\n${code}`, 'b.kt': 'package model\nval name = ""' });
    assert.deepEqual(using('fun show() = model.name'), ['app model']);
    for (const code of [
      'fun show(model: Model) = model.name',
      'val f = all { model -> model.name }',
      'fun f() { for (model in all) model.name }',
    ])
      assert.deepEqual(using(code), [], code);
  });
});
