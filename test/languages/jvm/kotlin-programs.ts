// Programs that compile, with the edges between their packages. `npm run check:languages` holds those to the compiler.
export const KOTLIN_PROGRAMS: Record<string, { files: string; edges: string[] }> = {
  'each way to name a class': {
    files: `
      //- app/Main.kt
      package app
      import byname.Crane
      import aliased.Hook as Claw
      import starred.*
      import nested.Outer.Inner
      import entries.Colour.*
      import unused.Spare
      import unusedstar.*
      import documented.Manual
      /** See [Manual] and [qualified.Rope]. */
      class Main(val crane: Crane, val claw: Claw, val inner: Inner) {
        val winch = Winch()
        val rope = qualified.Rope()
        fun paint() = RED
      }
      //- lib/a.kt
      package byname
      data class Crane(val main: app.Main?)
      //- lib/b.kt
      package aliased
      sealed interface Hook
      //- lib/c.kt
      package starred
      class Winch
      //- lib/d.kt
      package nested
      class Outer { class Inner }
      //- lib/e.kt
      package entries
      enum class Colour { RED }
      //- lib/f.kt
      package unused
      class Spare
      //- lib/g.kt
      package unusedstar
      class Idle
      private class Winch2
      //- lib/h.kt
      package documented
      object Manual
      //- lib/i.kt
      package qualified
      class Rope`,
    edges: [
      'app aliased',
      'app byname',
      'app entries',
      'app nested',
      'app qualified',
      'app starred',
      'byname app',
    ],
  },
  'functions, properties, extensions and operators': {
    files: `
      //- Main.kt
      package app
      import functions.lift
      import extensions.*
      import properties.*
      import operators.times
      import delegates.getValue
      import references.weigh
      import hidden.*
      import infixes.onto
      import functional.*
      val text: String by 5
      fun main(shadow: Int) {
        lift()
        listOf(1).second()
        println("a".doubled + shadow)
        println("a" * 2)
        listOf(1).map(::weigh)
        val local = 1 onto 2
        println(local + Task { 1 }.run())
        deep.called.directly()
      }
      //- a.kt
      package functions
      fun lift() {}
      //- b.kt
      package extensions
      fun <T : Comparable<T>> List<T>?.second(): T? = this?.getOrNull(1)
      //- c.kt
      package properties
      val String.doubled get() = this + this
      //- d.kt
      package operators
      operator fun String.times(count: Int) = repeat(count)
      //- e.kt
      package delegates
      operator fun Int.getValue(owner: Any?, property: Any?) = toString()
      //- f.kt
      package references
      internal fun weigh(load: Int) = load
      //- g.kt
      package hidden
      val shadow = 1
      val local = 2
      private fun println(count: Int) = count
      class Holder(val lift: Int) { fun map() {} }
      //- h.kt
      package infixes
      infix fun Int.onto(other: Int) = this + other
      //- i.kt
      package functional
      fun interface Task { fun run(): Int }
      //- j.kt
      package deep.called
      fun directly() {}`,
    edges: [
      'deep.called',
      'delegates',
      'extensions',
      'functional',
      'functions',
      'infixes',
      'operators',
      'properties',
      'references',
    ].map((to) => `app ${to}`),
  },
  'templates, strings, comments and quoted names': {
    files: `
      //- Main.kt
      @file:JvmName("Start")
      package app
      import simple.unit
      import braced.Gauge
      import raw.*
      import \`in\`.\`Odd Name\`
      import quoted.Dial
      import escaped.level
      import commented.Note
      /* A /* nested */ comment: Note() */
      fun show() = listOf("5 $unit", "\${"}" + Gauge().let { "\${it}" }}", """\\\${depth()}"""", 'x', '"', \`Odd Name\`())
      fun hide() = listOf("Dial()", """quoted.Dial()""", "\\$level", $$"$level \${level}") // Note()
      //- a.kt
      package simple
      val unit = "m"
      //- b.kt
      package braced
      class Gauge
      //- c.kt
      package raw
      fun depth() = 1
      //- d.kt
      package \`in\`
      class \`Odd Name\`
      //- e.kt
      package quoted
      class Dial
      //- f.kt
      package escaped
      val level = 1
      //- g.kt
      package commented
      class Note`,
    edges: ['app braced', 'app in', 'app raw', 'app simple'],
  },
  'a cycle through Java': {
    files: `
      //- yard/crates.kt
      package yard
      import dock.Ship
      fun unload() = Ship().toString()
      //- depot/stock.kt
      @file:JvmName("Stock")
      package depot
      fun count() = 1
      //- dock/Ship.java
      package dock;
      import static depot.Stock.count;
      public class Ship { String cargo() { return yard.CratesKt.unload() + count(); } }`,
    edges: ['dock depot', 'dock yard', 'yard dock'],
  },
};
