// Files that could be taken for something else: each is read rightly, or the message says what settles it.
import assert from 'node:assert/strict';
import { checksFor, graphOf, readingOf } from '../read';
import { sample } from '../sample-files';

const { reads, refuses, notices, places } = checksFor('a.csv');

describe('matrices', () => {
  it('reads one with names along both sides, however it was saved', () => {
    const edges = 'a > b 2, b > c, c > a';
    reads(';a;b;c\na;0;2;0\nb;0;0;1\nc;1;0;0', edges);
    reads('Ferries\n\nfrom/to,a,b,c\na,,2,\nb,,,x\nc,1.0,0.0,', edges);
    reads('"a" "b" "c"\n"a" 0 2 0\n"b" 0 0 1\n"c" 1 0 0', edges);
    reads('\ta\tb\tc\nb\t0\t0\t1\na\t0\t2,5\t0', 'b > c, a > b 2.5');
    reads(',0,1\n0,0,1\n1,1,1', '0 > 1, 1 > 0, 1 > 1');
    reads(',source,target\nsource,0,1\ntarget,1,0', 'source > target, target > source');
    checksFor('-').reads(sample('ferries-matrix.csv'), 'Genève > Nyon 2.5, Nyon > Yvoire, Yvoire > Genève 4');
    places(',a,b\na,0,7\nb,0,0', ['7']);
  });

  it('names the slip in one', () => {
    refuses(',a,b\n,km,km\na,0,1\nb,1,0', /row of the matrix has no name/, 2);
    refuses(',a,b,note\na,0,1,ok\nb,1,0,ok', /"ok" of this matrix is not a number/, 2);
    notices(',a,b\na,0,1\nB,1,0', /No column is called "B"/);
    reads('source,b,c,d\na,1,0,0\nb,0,1,0\nc,1,0,1', 'a > b, b > c, c > b, c > d');
  });

  it('reads one that is longer than the rows it looks at first', () => {
    const names = Array.from({ length: 80 }, (_, index) => `v${index}`);
    const rows = names.map((name, row) => [
      name,
      ...names.map((_, column) => Number(column === (row + 1) % 80)),
    ]);
    const text = [['name', ...names], ...rows].join('\n');
    reads(
      text,
      names.map((name, row) => `${name} > v${(row + 1) % 80}`),
    );
  });

  it('takes no row of edges for the header of one', () => {
    reads('source,target,weight\na,b,0\nc,a,2\na,a,0\nb,a,0', 'a > b 0, c > a 2, a > a 0, b > a 0');
    reads('a,b,1\nb,a,1\na,a,0', 'a > b, b > a, a > a 0');
  });

  it('asks about bare numbers, and takes either answer', () => {
    const bare = '0,1,0\n0,0,1\n1,0,0';
    refuses(bare, /--input-format matrix, or --input-format edgelist/);
    refuses(`a,b,c\n${bare}`, /--input-format matrix/);
    checksFor('a.csv', 'matrix').reads(bare, '1 > 2, 2 > 3, 3 > 1');
    checksFor('a.csv', 'matrix').reads(`a,b,c\n${bare}`, 'a > b, b > c, c > a');
    checksFor('a.csv', 'edgelist').reads(bare, '0 > 1 0, 0 > 0, 1 > 0 0');
    checksFor('a.csv', 'matrix').refuses('0,1,0\n0,0,1', /3 columns but 2 rows/);
    reads('0,1,2\n1,2,3\n2,0,1', '0 > 1 2, 1 > 2 3, 2 > 0');
  });
});

describe('adjacency lists', () => {
  it("reads Gephi's, whose rows differ in length or name vertices in a third column", () => {
    reads('a;b\nb;c;d\nd;a', 'a > b, b > c, b > d, d > a');
    assert.deepEqual(graphOf('Title\na;b;"c, d"\nb;a', 'a.csv').names, ['a', 'b', 'c, d']);
    reads('a,b,c\nc,a,b', 'a > b, a > c, c > a, c > b');
    reads(
      'New York;Rome;Oslo\nOslo;New York;Rome',
      'New York > Rome, New York > Oslo, Oslo > New York, Oslo > Rome',
    );
  });

  it("reads networkx's, and those that people write", () => {
    const list = checksFor('a.adjlist');
    list.reads('# GMT\n1 2 3 # busy\n2\n3 1', '1 > 2, 1 > 3, 3 > 1');
    list.reads('a\u00a0b\u00a0c', 'a > b, a > c');
    list.reads('a: b, c\nb -> a', 'a > b, a > c, b > a');
    list.reads('source,target\na,"b, c",d', 'a > b, a > c, a > d');
    list.refuses("a 1\nb {'weight': 2}", /Multi-line/, 2);
    checksFor('-').reads('#export.py\n# GMT Tue\n# \n1 2 3', '1 > 2, 1 > 3');
  });

  it('names the flag where a row could mean either', () => {
    refuses('1;2\n2;4;3\n3;1', /weight or a neighbour.*--input-format adjlist/, 2);
    refuses('a,b,calls\nb,a,uses', /--input-format adjlist/);
    refuses('1,2,3,4\n2,1,5,6', /--input-format adjlist/);
    checksFor('a.edges').refuses('a b\nb c a', /--input-format adjlist/, 2);
    checksFor('a.csv', 'adjlist').reads('1;2\n2;4;3', '1 > 2, 2 > 4, 2 > 3');
    reads('1;2\n2;1;7', '1 > 2, 2 > 1 7');
  });
});

describe('lists in cells', () => {
  it('splits them under a heading that promises lists', () => {
    reads(
      'task,depends_on,cost\na,"b, c",2\nb,,1\nc,"[\'a\', \'d\']",1\nd,[],1',
      'a > b 2, a > c 2, c > a, c > d',
    );
    reads('id,deps\na,b c\nb,a\nc,a', 'a > b, a > c, b > a, c > a');
    reads('task;needs\nEggs, milk;Cash\nCash;Eggs, milk', ['Eggs, milk > Cash', 'Cash > Eggs, milk']);
  });

  it('reads a list that is spread over numbered columns', () => {
    reads('source,target,Target 2,weight\na,b,c,2\nc,a,,3', 'a > b 2, a > c 2, c > a 3');
    reads('node1,node2\na,b', 'a > b');
  });

  it('splits them elsewhere only when told, and says how to tell it', () => {
    const table = 'from,to,weight\na,b|c,2\nb,a,3';
    reads(table, 'a > b|c 2, b > a 3');
    notices(table, /"b\|c" is read as one name.*--input-format adjlist/);
    notices('a,b c\nb,c\nc,a', /"b c" is read as one name/);
    checksFor('a.csv', 'adjlist').reads(table, 'a > b 2, a > c 2, b > a 3');
    assert.deepEqual(graphOf('from,to\nRome,"Paris, TX"\nYork,New York', 'a.csv').notices, []);
  });
});

describe('weights under other names', () => {
  const FILES = {
    'a.csv': 'id,source,target,weight,Hits\n1,a,b,2,7',
    'a.edgelist': "a b {'weight': 2, 'Hits': 7}",
    'a.dot': 'digraph { a -> b [weight=2, Hits=7, penwidth=3] }',
    'a.gml':
      'graph [ directed 1 node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" weight 2 Hits 7 ] ]',
    'a.json': '{"links": [{"source": "a", "target": "b", "weight": 2, "attributes": {"Hits": 7}}]}',
    'a.graphml':
      '<graphml><key id="w" for="edge" attr.name="weight"/><key id="h" for="edge" attr.name="Hits"/><graph><edge source="a" target="b"><data key="w">2</data><data key="h">7</data></edge></graph></graphml>',
  };
  for (const [file, text] of Object.entries(FILES)) {
    it(`can be chosen in ${file}`, () => {
      assert.deepEqual(
        readingOf(text, file).weights.choices.map((name) => name.toLowerCase()),
        ['weight', 'hits'],
      );
      checksFor(file).reads(text, 'a > b 2');
      checksFor(file, undefined, 'hits').reads(text, 'a > b 7');
      checksFor(file, undefined, 'none').reads(text, 'a > b');
      checksFor(file, undefined, 'size').refusesWeights(
        text,
        /No column or attribute is called "size".*"hits"/i,
      );
    });
  }

  it('are taken only if the heading is that of a measure, and never without a word', () => {
    const doubt = (text: string) => readingOf(text, 'a.csv').weights.doubt?.message ?? '';
    reads('source,target,latency_ms,year\na,b,2,2020', 'a > b 2');
    assert.match(doubt('source,target,latency_ms\na,b,2'), /taken as weights.*--weight none/);
    checksFor('a.csv').refusesWeights('source,target,latency\na,b,2 ms', /not a number/, 2);
    reads('source,target,price,km\na,b,2,3', 'a > b');
    assert.match(doubt('source,target,price,km\na,b,2,3'), /"price", "km", give --weight "price"/);
    assert.equal(doubt('edge_id,source,target,note\n1,a,b,x'), '');
    assert.equal(doubt('source,target,Cost (EUR)\na,b,2'), '');
  });

  it('show which row is the header when no other heading is known', () => {
    reads('svc,calls,latency\na,b,2', 'a > b 2');
    refuses('svc,calls,hits\na,b,2', /--weight/);
    checksFor('a.csv', undefined, 'hits').reads('svc,calls,hits\na,b,2', 'a > b 2');
  });

  it('are not made up for a file that has none', () => {
    checksFor('a.edges', undefined, 'size').refusesWeights('a b 2', /No column or attribute/);
    checksFor('Cargo.lock', undefined, 'size').refusesWeights(sample('Cargo.lock'), /No column or attribute/);
  });
});

describe('Markdown', () => {
  const markdown = checksFor('a.md');

  it('reads each diagram as a graph of its own, at its place in the file', () => {
    markdown.reads(sample('ferries.md'), 'Genève > Nyon, Nyon > Genève, Rolle > Yvoire');
    markdown.places(sample('ferries.md'), ['Genève --> Nyon', 'Nyon --> Genève', 'Rolle -> Yvoire']);
    markdown.reads(
      '> ```mermaid\n> graph TD\n> a --> b\n> ```\n~~~{dot}\ndigraph { b -> a }\n~~~',
      'a > b, b (graph 2) > a (graph 2)',
    );
  });

  it('passes over other code, and a diagram that is only quoted in it', () => {
    markdown.passesOver('````md\n```mermaid\ngraph TD\na --> a\n```\n````\n```js\na --> b\n```');
    markdown.passesOver('two words\nmore words');
  });

  it('says what it left out or could not read', () => {
    markdown.notices('```mermaid\nstateDiagram\n```\n```mermaid\ngraph TD\na --> b\n```', /left out/);
    markdown.refuses('text\n```mermaid\ngraph TD\na --> b[\n```\n]', /never closed/, 4);
    markdown.refuses('```dot\ngraph { a -- b }\n```', /undirected/, 2, 'undirected');
  });
});

describe('files of no known format', () => {
  const FILES = {
    'mix.lock': 'a b\nc d',
    'config.yaml': 'name: a\nport: 80',
    settings: 'name: a\nport: 80',
    'requirements.txt': 'flask >= 2\nclick >= 8',
    'notes.txt': '# only a comment',
    'Main.java': 'package a;\nimport b;',
    'other.lock': '[[package]]\nname = "a"\nrequires = ["b"]',
    '-': '',
  };
  for (const [file, text] of Object.entries(FILES))
    it(`takes ${file} for no graph`, () => checksFor(file).passesOver(text));

  it('knows the new lockfiles by their looks', () => {
    for (const name of ['bun.lock', 'pdm.lock'])
      assert.deepEqual(graphOf(sample(name), '-'), graphOf(sample(name), name));
  });
});
