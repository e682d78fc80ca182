import { checksFor } from '../read';

describe('DOT', () => {
  const { reads, places, refuses, refusesWeights, passesOver } = checksFor('a.dot');
  const body = (statements: string, edges: string) => reads(`digraph {${statements}}`, edges);

  it('expands chains, lists and subgraphs', () => {
    body('a -> b -> c', 'a > b, b > c');
    body('a, b -> {c {d} c}', 'a > c, a > d, b > c, b > d');
    body('x -> subgraph s {a -> b}', 'a > b, x > a, x > b');
    body('subgraph s {a} subgraph s {b} x -> subgraph s {}', 'x > a, x > b');
  });

  it('reads every form of id', () => {
    body(
      '"a" + /* */ "b" -> <<i>c</i>>:p:n; -.5 -> 1.; é_1 -> "say \\"x\\\n\\" \\\\"',
      'ab > <i>c</i>, -.5 > 1., é_1 > say "x" \\\\',
    );
    reads('# cpp\nSTRICT DiGraph "g" { NODE [a=b]; rank=same // x -> y\n "node" -> b }', 'node > b');
  });

  it('takes len, then weight, then the defaults in scope', () => {
    body('a -> b [weight=2][len="3"]; a -> c [weight=2; color=red]', 'a > b 3, a > c 2');
    body('edge [weight=2] {edge [weight=5] a -> b} b -> c; c -> d [weight=""]', 'a > b 5, b > c 2, c > d');
    body('node [weight=heavy]; a [len=long]; a -> b', 'a > b');
  });

  it('merges an edge that is named again', () => {
    reads('strict digraph {a -> b [len=2]; a -> b [weight=9]; b -> a; b -> a [len=4]}', 'a > b 2, b > a 4');
    body('a -> b [key=1]; a -> b [key=1, len=2]; a -> b', 'a > b 2, a > b');
  });

  it('keeps the graphs of one file apart', () => {
    reads('digraph {a -> b} digraph {b -> a -> c}', 'a > b, b (graph 2) > a (graph 2), a (graph 2) > c');
  });

  it('places each edge', () =>
    places('digraph {\n"😀" -> b -> {c d}\n{e f} -> g}', ['"😀" -> b', 'c', 'd', 'e', 'f']));

  it('refuses bad syntax at its line', () => {
    refuses('digraph {\na -> \n}', /Expected a node but found "}"/, 3);
    refuses('digraph {\na -> b\n\n', /found the end of the file/, 2);
    refuses('digraph {\na -- b}', /not "--"/, 2);
    refuses('digraph {\nmy-node -> b}', /needs double quotes/, 2);
    refuses('digraph {\na -> "b\n}', /never closed/, 2);
    refusesWeights('digraph {\na -> b [len=-1]}', /negative/, 2);
    refuses('digrph g {\na -> b}', /Expected "digraph"/);
    refuses('My title\ndigraph {\na -> b}', /Expected "digraph"/);
  });

  it('refuses at once a product of groups past the limit', () => {
    const group = `{${Array.from({ length: 8000 }, (_, index) => index).join(' ')}}`;
    refuses(`digraph {${group} -> ${group}}`, /limit of 50,000,000 edges/);
  });

  it('says that a graph is undirected', () =>
    refuses('\ngraph {a -- b}', /undirected.*directed graphs/, 2, 'undirected'));

  it('passes over templates', () => {
    passesOver(Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(64)]));
    for (const text of ['', '{\\rtf1 x}', '<div>{{=it.name}}</div>', "Dear {{=it.name}}, it's -> done"])
      passesOver(text);
  });
});
