// Code below a wildcard import of `lib`, by whether it uses that package. `npm run check:languages` holds each to the compiler.

/** Each sample gets a package of its own, which has an edge to `lib` or has none. */
function programOf(extension: string, library: Record<string, string>, uses: string[], doesNot: string[]) {
  const samples = [...uses, ...doesNot].map((code, index) => ({
    code,
    name: `app${index}`,
    isUse: index < uses.length,
  }));
  const files = {
    ...library,
    ...Object.fromEntries(
      samples.map(({ code, name }) => [
        `${name}/Main.${extension}`,
        `package ${name};\nimport lib.*;\nimport base.*;\n${code}`,
      ]),
    ),
  };
  return { files, samples };
}

const javaClass = (name: string, body = '') => ({
  [`lib/${name}.java`]: `package lib; public class ${name} { ${body} }`,
});

export const JAVA_SCOPES = programOf(
  'java',
  {
    ...javaClass(
      'Page',
      'public static int size; public static int count() { return 1; } public static class Line {}',
    ),
    ...javaClass('Entry'),
    ...javaClass('Secret'),
    ...javaClass('Local'),
    ...javaClass('lower'),
    'lib/List.java': 'package lib; class List {}',
    'base/Store.java': 'package base; public interface Store { class Entry {} }',
    'base/Shelf.java':
      'package base; public class Shelf implements Store { protected String Page; private class Secret {} class Local {} }',
  },
  [
    'class Main { Page page; static class Sack { static class Page {} } }',
    'class Main { <Page> void one(Page page) {} Page two; }',
    'class Main { void one() { class Page {} } Page two; }',
    'class Main { void one() { Page.count(); class Page {} } }',
    'class Main { int one(String Page) { return 1; } int two() { return Page.size; } }',
    'class Main { int one() { for (String Page : new String[0]) { Page.length(); } return Page.size; } }',
    'class Main { String Page; Page page; }',
    'class Main extends Page { class Page {} }',
    'class Main extends Shelf { Secret secret; }',
    'class Main extends Shelf { Local local; }',
    'class Main { Store store = new Store() {}; Entry entry; }',
    'class Main { lower it; }',
    'class Main { boolean less(int a, int b) { return a < Page.size && b > a; } }',
    'class Main { java.util.function.Supplier<Object> make = Page::new; }',
    'class Main { Object it = new java.util.ArrayList<Page>() {}; }',
    'import static lib.Page.*; class Main { int it = count(); }',
    'import lib.Page.*; class Main { Line line; }',
  ],
  [
    'class Main<Page> { Page page; }',
    'class Main<A extends Comparable<Page>, Page> { A a; }',
    'class Main { @Deprecated <Page> Page same(Page page) { return page; } }',
    'class Main { Page page; class Page {} }',
    'class Main implements Store { Entry entry; }',
    'class Main extends Shelf { class Inner { Entry entry; } int size = Page.length(); }',
    'class Main { Store store = new Store() { Entry entry; }; }',
    'class Main extends java.util.HashMap<String, String> { Entry<String, String> entry; }',
    'class Main { int size() { return Page.length(); } String first = "", Page = ""; }',
    'class Main { int size(String Page) { return Page.length(); } }',
    'class Main { java.util.function.Function<String, Integer> size = Page -> Page.length(); }',
    'class Main { void Page() { Page(); } }',
    'class Main { void loop() { Page: for (;;) break Page; } }',
    'class Main { private static class Own { class Entry {} } class Inner extends Own { Entry entry; } }',
    'enum Main { Page, Entry { public String toString() { return Page.name(); } }; }',
    'enum Kind { Page } class Main { void on(Kind kind) { switch (kind) { case Page: break; } } }',
    'record Main(String Page) { int size() { return Page.length(); } }',
    'import java.util.*; class Main { List<String> list; }',
    'import static lib.Page.*; class Main { int size; int count() { return size + count(); } }',
  ],
);

export const KOTLIN_SCOPES = programOf(
  'kt',
  {
    'lib/lib.kt': `package lib
      import base.*
      class Page
      class Entry
      val size: Int = "abc".length
      fun render(count: Int) = "$count"
      fun trim(grain: Grain) = grain
      fun print(one: Int, other: Int) = one + other
      fun Grain.uppercase() = this
      fun Grain.weigh() = 1
      fun Store.open() = 1
      val Grain.length get() = 1
      infix fun Int.upTo(other: Int) = this + other
      operator fun Grain.plus(other: Grain) = other
      operator fun Grain.get(index: Int) = index
      operator fun Grain.unaryMinus() = this
      operator fun Grain.invoke() = this`,
    'other/other.kt': 'package other\nfun render(text: String) = text\nfun trim(grain: base.Grain) = grain',
    'base/base.kt': `package base
      class Grain
      interface Store
      open class Shelf : Store { class Entry; val size = 1; fun render(count: Int) = ""; fun weigh() = 2 }`,
  },
  [
    'class Main { fun render(): String = render(3) }',
    'fun render(text: String) = text\nval it = render(3)',
    'class Main { val render = 1; fun show() = render(3) }',
    'class Main { fun one(size: Int) = size\n fun two() = size }',
    'class Main { fun one() { val size = 1 }\n fun two() = size }',
    'class Main { class Sack { class Page }\n val page = Page() }',
    'fun <Page> one(page: Page) = page\nfun two(page: Page) = page',
    'fun show(grain: Grain) = grain.uppercase()',
    'fun show(shelf: Shelf) = shelf.open()',
    'fun show(it: Any) = if (it is Grain) it.weigh() else 0',
    'fun show(all: List<Grain>) = all.first().length',
    'fun show(grain: Grain) = with(grain) { weigh() }',
    'fun add(one: Grain, other: Grain) = one + other',
    'fun first(grain: Grain) = grain[0]',
    'fun less(grain: Grain) = -grain',
    'fun call(grain: Grain) = grain()',
    'val it = 1 upTo 2',
    'class Main(size: Int) { fun show() = size }',
    'fun show(): Int { val size = size + 1; return size }',
    'import other.render\nval it = render(3)',
    'val it = listOf(1).map(::render)',
    'val it = "$size"',
    'val it = when { size > 1 -> 1; else -> 0 }',
  ],
  [
    'fun show(text: String) = text.trim()',
    'fun show(text: String) = listOf(text.uppercase(), text.length)',
    'fun show(shelf: Shelf) = listOf(shelf.weigh(), shelf.size)',
    'val it = listOf(1).size',
    'class Main { fun render(count: Int) = ""; fun show() = render(3) }',
    'class Main : Shelf() { fun show(entry: Entry) = render(size) }',
    'class Main { fun show() = size\n companion object { val size = 1 } }',
    'class Main(val size: Int) { fun show() = size }',
    'class Main<Page>(val page: Page)',
    'fun Shelf.show() = render(size)',
    'fun show(render: (Int) -> String) = render(3)',
    'fun show() = print("one")',
    'class Main(size: Int) { val twice = size * 2 }',
    'class Main { var it = 1\n set(size) { field = size } }',
    'import other.trim\nfun show(grain: Grain) = trim(grain)',
    'fun show(all: List<Pair<Int, Int>>) = all.map { (size, render) -> maxOf(size, render) }',
    'fun show() { for (size in 1..2) println(size) }',
    'fun make(size: Int) = 1\nval it = make(size = 2)',
    'fun add(one: Int, all: IntArray) = -one + 1 + all[0]',
    'enum class Main { Page, Entry; fun first() = Page }',
  ],
);
