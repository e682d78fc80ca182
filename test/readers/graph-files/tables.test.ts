import assert from 'node:assert/strict';
import { readGraphFile } from '../../../server/src/workspace/graph-file';
import { checksFor, graphOf } from '../read';

describe('edge lists', () => {
  const { reads, places, refuses, refusesWeights, notices } = checksFor('a.edgelist');

  it('reads names, weights and comments', () => {
    reads('# a b\n% c d\n\n  a   b  \nb\tc#1 2.5 # slow\nc#1 a 0 # free\n', 'a > b, b > c#1 2.5, c#1 > a 0');
    reads('7 007 1e-9\n007 99999999 1E15', '7 > 007 1e-9, 007 > 99999999 1000000000000000');
    reads('"New York" "a ""b""" 2', 'New York > a "b" 2');
    reads('', '');
  });

  it('gives thousands of names of every length a vertex each', () => {
    const names = Array.from(
      { length: 6000 },
      (_, index) => ['', 'é', '日', 'module/'][index % 4] + 'x'.repeat(index % 7) + index,
    );
    const graph = graphOf([...names, ...names].map((name) => `${name} ${name}`).join('\n'), 'a.edges');
    assert.deepEqual(graph.names, names);
    assert.deepEqual([...graph.from], [...names.keys(), ...names.keys()]);
  });

  it("reads networkx's attributes and KONECT's times", () => {
    reads(
      "a b {'colour': 'red', 'weight': 3}\nb c {}\nc a {'weight': np.float64(0.5)}",
      'a > b 3, b > c, c > a 0.5',
    );
    reads('% asym positive\n1 2 3 1200000000', '1 > 2 3');
  });

  it('finds the separator', () => {
    for (const separator of [',', ', ', ';', ' ; ', '|', '\t', '\t\t'])
      reads(`a${separator}b\nb${separator}a`, 'a > b, b > a');
    reads('New York\tRoute 66\nRoute 66\tNew York', 'New York > Route 66, Route 66 > New York');
    reads('a b\t3\nb a\t4', 'a > b 3, b > a 4');
    reads('0,1 0,2\n0,2 0,1', '0,1 > 0,2, 0,2 > 0,1');
    reads('a b 1,5\rb a 2', 'a > b 1.5, b > a 2');
  });

  it('does not change the separator for one odd line', () => {
    reads("a; b {'x': 1, 'weight': 2}\nb c {'x': 1, 'weight': 3}", 'a; > b 2, b > c 3');
    refusesWeights('a b 1,5\nb c x,5\nc a 2,5', /"x,5" is not a number/, 2);
  });

  it('tells a header from an edge between vertices of those names', () => {
    reads('Source Target Weight\na b 2', 'a > b 2');
    reads('from to\na b', 'a > b');
    reads('source target\ntarget source', 'target > source, source > target');
    reads(
      'source a\na target\nsource target\ntarget source',
      'source > a, a > target, target > source, source > target',
    );
    reads('source target 2\na b 3', 'source > target 2, a > b 3');
  });

  it('takes words above numbers for a title, unless they come again', () => {
    reads('Road map\n# Nodes: 2\n1 2\n2 1', '1 > 2, 2 > 1');
    reads('Roads of old Rome\n1 2 5\n2 1 6', '1 > 2 5, 2 > 1 6');
    assert.equal(graphOf(`s t\n${'1 2\n'.repeat(60)}t 1`, 'a.edges').from.length, 62);
  });

  it('counts columns in UTF-16', () => places('😀 é 2\r\n  é\t😀', ['😀 é', 'é\t😀']));

  it('refuses a bad line', () => {
    refuses('a b\nc\nd e', /needs a source and a target, separated by blanks/, 2);
    refusesWeights('a b\nb c -1', /"-1" is negative/, 2);
    refusesWeights('a b NaN', /not a finite number/);
    refusesWeights('a b 1\nb c 1e999', /not a finite number/, 2);
    refusesWeights('a b 1\nb c 0x10', /not a number/, 2);
    refuses('Roads of Rome\na b\nb a', /If this row is a title/);
    refuses('a b 1\n1 2 3 4 5', /5 fields/, 2);
    refuses('a b\n"c d', /never closed/, 2);
  });

  it('says when the graph is undirected, or looks it', () => {
    refuses('% sym unweighted\n1 2', /undirected/, 1, 'undirected');
    notices([1, 2, 3, 4, 5, 6].map((leaf) => `0 ${leaf}\n${leaf} 0`).join('\n'), /other way round/);
    assert.deepEqual(
      graphOf([1, 2, 3, 4, 5, 6].map((leaf) => `0 ${leaf}\n${leaf} 9`).join('\n'), 'a.edges').notices,
      [],
    );
  });
});

describe('SNAP files', () => {
  const { reads, refuses } = checksFor('a.txt');

  it('takes no sign or time for a weight', () => {
    reads('# FromNodeId\tToNodeId\tSign\n0\t1\t-1', '0 > 1');
    reads('# FromNodeId\tToNodeId\tWeight\n0\t1\t4', '0 > 1 4');
    checksFor('a.txt', 'snap').reads('1 2 1082040961', '1 > 2');
    checksFor('a.csv', 'snap').reads('6,2,-4,1289241911.7', '6 > 2');
    reads('# Nodes: 2 Edges: 1\n1 2 5', '1 > 2 5');
  });

  it('believes the header', () =>
    refuses('# Amazon\n# Undirected graph: a.txt\n1\t2', /undirected/, 2, 'undirected'));
});

describe('CSV', () => {
  const { reads, places, refuses, refusesWeights, notices } = checksFor('a.csv');

  it('finds its columns by name, in any case and order', () => {
    reads('Id,Weight (km),TARGET,Source_ID,Note\n1,2,b,a,"x, y"\n2,,a,b', 'a > b 2, b > a');
    reads('From , To\na , b ', 'a > b');
    reads('source,target,value\na,b,calls', 'a > b');
    reads('city,next,cost\na,b,3', 'a > b 3');
    reads('a,b\n#1,a', 'a > b, #1 > a');
  });

  it('reads what a spreadsheet saves', () => {
    reads(
      'Ferries, 2024;;\n;;\nSource;Target;Weight\na;b;1,5\n;;\nb;a;1.234,5;\n',
      'a > b 1.5, b > a 1234.5',
    );
    reads('sep=;\nfrom;to\n"a;1";"two\nlines"', ['a;1 > two\nlines']);
    reads('source,target,weight\na,b,"1,234.5"\nb,a,1 000', 'a > b 1234.5, b > a 1000');
    reads('Ferries\na,b\nb,a', 'a > b, b > a');
    reads('a;b;1,500', 'a > b 1.5');
  });

  it('loses no row when the header has been sorted or repeated', () => {
    reads('a,b,1\nsource,target,weight\nz,a,2\nsource,target,weight\nb,z,3', 'a > b, z > a 2, b > z 3');
  });

  it('keeps a vertex without edges', () =>
    assert.deepEqual(graphOf('from,to\na,b\nc,', 'a.csv').names, ['a', 'b', 'c']));

  it('places an edge at its two names', () => places('id,source,target,weight\n1,"é",b,2', ['"é",b']));

  it('names what is ambiguous', () => {
    refusesWeights('source,target,weight\na,b,"1,234"', /could be 1.234 or 1234/, 2);
    refusesWeights('source;target;weight\na;b;1.234\nb;a;0,5', /could be 1.234 or 1234/, 2);
    refuses('source,target,weight\na,b,1,5', /4 fields, but the header has 3/, 2);
    refuses('id,left,right\n1,a,b', /name two columns source and target/);
    refuses('source,target\na,b\n,c', /needs a source and a target/, 3);
    refuses('source,target\n"a"b,c', /closing quote/, 2);
  });

  it('refuses a table that has lost a column or a value', () => {
    refuses('source,weight\na,2', /both a source and a target/);
    refusesWeights('source\ttarget\tweight\na\tb\t#DIV/0!', /not a number/, 2);
  });

  it('points out what may be a slip', () => {
    notices('source,target,weight\na,b,2\nb,a,', /no weight, so it weighs 1/);
    notices('source,target', /no edges/);
    notices('Nyon,Rolle\nRolle,NYON', /"NYON" and "Nyon" look alike/);
    notices('café,b\nb,cafe\u0301', /look alike/);
  });

  it("follows Gephi's Type column", () => {
    refuses('Source,Target,Type\na,b,Undirected', /undirected/, 2, 'undirected');
    notices('Source,Target,Type\na,b,Undirected\nb,c,Directed', /Left out 1 undirected link/);
  });
});

describe('DIMACS', () => {
  const { reads, refuses, passesOver } = checksFor('a.gr');

  it('reads arcs, and keeps vertices that have none', () => {
    reads('c x\np sp 3 2\na 1 2 5\nc y\na 2 1 1', '1 > 2 5, 2 > 1');
    assert.deepEqual(graphOf('p sp 3 1\na 3 1 1', 'a.gr').names.toSorted(), ['1', '2', '3']);
  });

  it('reads the dialect for cycle ratios, which a .d file is known to be by its text', () => {
    const text = 'c A circuit: s27\np s27.p 2 2\na 1 2 5 1\na 2 1 7 2\n';
    const { reads: readsD, passesOver: passesOverD } = checksFor('s27.d');
    readsD(text, '1 > 2 5, 2 > 1 7');
    const byTransit = readGraphFile(text, 's27.d', { weight: 'transit' });
    assert.deepEqual(byTransit.outcome === 'graph' && [...byTransit.graph.weights!], [1, 2]);
    passesOverD('main.o: main.c\ngear.h:\n');
    refuses('p min 2 1\na 1 2 0 4 7', /"min" has no arcs with lengths/);
    refuses('p sp 2 1\na 1 2 0 4 7', /at most a transit time/, 2);
  });

  it('leaves out, and counts, millions of vertices that are only declared', () => {
    const { names, notices } = graphOf('p sp 15000000 2\na 1 15000000 1\na 15000000 1 1', 'a.gr');
    assert.deepEqual(
      [names, notices[0].message],
      [['1', '15000000'], 'Left out 14999998 vertices that have no edge'],
    );
  });

  it('holds the file to its problem line', () => {
    refuses('p sp 2 2\na 1 2 5', /promises 2 entries, but the file has 1/);
    refuses('p sp 2 1\na 1 3 5', /numbered from 1 to 2/, 2);
    refuses('p sp 9999999999 0', /limit of 16,000,000 vertices/);
    refuses('p edge 2 1\ne 1 2', /undirected/, 1, 'undirected');
    passesOver('module Main');
  });
});

describe('Matrix Market', () => {
  const { reads, refuses, refusesWeights } = checksFor('a.mtx');
  const matrix = (kind: string, body: string) => `%%MatrixMarket matrix ${kind}\n${body}`;

  it('reads sparse and dense matrices', () => {
    reads(matrix('coordinate pattern general', '% x\n2 2 2\n1 2\n2 2'), '1 > 2, 2 > 2');
    reads(matrix('array integer general', '2 2\n0\n3\n4\n0'), '2 > 1 3, 1 > 2 4');
  });

  it('refuses a matrix that is no directed graph', () => {
    refuses(matrix('coordinate real symmetric', '2 2 1\n2 1 1'), /symmetric/, 1, 'undirected');
    refuses(matrix('coordinate real general', '2 3 0'), /square/, 2);
  });

  it('offers a way round negative values', () => {
    const text = matrix('coordinate real general', '2 2 1\n1 2 -4');
    refusesWeights(text, /matrix-pattern/, 3);
    checksFor('a.mtx', 'matrix-pattern').reads(text, '1 > 2');
  });
});
